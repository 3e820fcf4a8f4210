// Where the packages of ISO 3166-2 codes and English names are out of date or wrong.
// The entries are model-labelled.

/** Codes that `iso-3166` lists, but that ISO has withdrawn or that name no division. */
export const WITHDRAWN = /^(DK-\d{3}|GB-(EAW|GBN|UKM)|GH-BA|LU-[DGL]|PK-TA)$/;

/** Levels above or below Natural Earth's, which `iso-3166` does not mark as such. */
export const OTHER_LEVELS = /^(EE-\d{3}|IS-[A-Z]{3}|ID-(JW|KA|ML|NU|PP|SL|SM)|GQ-[CI])$/;

/** ISO gave these codes to other places, and CLDR still has the old names under them. */
export const STALE_IN_CLDR = /^(IR|MA)-\d+$/;

/** English names by country and code, where CLDR's is old, not English or another place's. */
export const ENGLISH_NAMES: Record<string, string> = {
  AZ: 'NX Nakhchivan; XA Khankendi',
  BD: 'B Chattogram Division',
  BY: 'HO Gomel; HR Grodno; MA Mogilev',
  CD: 'BC Kongo Central',
  CN: 'NM Inner Mongolia',
  CO: 'DC Bogotá',
  CZ: `10 Prague; 20 Central Bohemia; 31 South Bohemia; 32 Plzeň; 41 Karlovy Vary;
    42 Ústí nad Labem; 51 Liberec; 52 Hradec Králové; 53 Pardubice; 64 South Moravia; 71 Olomouc;
    72 Zlín; 80 Moravia-Silesia`,
  EE: `45 Ida-Viru; 50 Jõgeva; 52 Järva; 56 Lääne; 60 Lääne-Viru; 64 Põlva; 68 Pärnu; 71 Rapla;
    79 Tartu; 81 Valga; 87 Võru`,
  ES: 'MD Community of Madrid; NC Navarre; PM Balearic Islands',
  FR: '20R Corsica; 973 French Guiana; NOR Normandy',
  GB: 'PTE Peterborough',
  GL: 'AV Avannaata; QT Qeqertalik',
  HU: 'CS Csongrád-Csanád',
  IR: `00 Markazi; 01 Gilan; 02 Mazandaran; 03 East Azerbaijan; 04 West Azerbaijan; 05 Kermanshah;
    06 Khuzestan; 07 Fars; 08 Kerman; 09 Razavi Khorasan; 10 Isfahan; 11 Sistan and Baluchestan;
    12 Kurdistan; 13 Hamadan; 14 Chaharmahal and Bakhtiari; 15 Lorestan; 16 Ilam;
    17 Kohgiluyeh and Boyer-Ahmad; 18 Bushehr; 19 Zanjan; 20 Semnan; 22 Hormozgan; 23 Tehran;
    24 Ardabil; 26 Qazvin; 27 Golestan; 28 North Khorasan; 29 South Khorasan`,
  KZ: `10 Abai; 11 Akmola; 15 Aktobe; 19 Almaty Region; 23 Atyrau; 27 West Kazakhstan; 31 Jambyl;
    33 Jetisu; 35 Karaganda; 39 Kostanay; 43 Kyzylorda; 47 Mangystau; 55 Pavlodar;
    59 North Kazakhstan; 61 Turkistan; 62 Ulytau; 63 East Kazakhstan`,
  LA: 'VT Vientiane Prefecture',
  LV: '111 Augšdaugava; 112 South Kurzeme; 113 Valmiera',
  MA: '02 Oriental',
  MX: 'CMX Mexico City',
  NI: 'AN North Caribbean Coast; AS South Caribbean Coast',
  NO: '54 Troms og Finnmark',
  NP: 'P1 Koshi; P2 Madhesh; P3 Bagmati; P5 Lumbini; P7 Sudurpashchim',
  OM: 'BJ South Al Batinah; BS North Al Batinah; SJ South Ash Sharqiyah; SS North Ash Sharqiyah',
  PE: 'LIM Lima Region',
  PH: 'COM Davao de Oro',
  RU: 'AL Altai Republic; MOS Moscow Oblast',
  TJ: 'RA Districts of Republican Subordination',
  UA: `05 Vinnytsia; 07 Volyn; 09 Luhansk; 12 Dnipropetrovsk; 14 Donetsk; 18 Zhytomyr;
    21 Zakarpattia; 23 Zaporizhzhia; 26 Ivano-Frankivsk; 32 Kyiv Oblast; 35 Kirovohrad; 46 Lviv;
    48 Mykolaiv; 51 Odesa; 53 Poltava; 56 Rivne; 59 Sumy; 61 Ternopil; 63 Kharkiv; 65 Kherson;
    68 Khmelnytskyi; 71 Cherkasy; 74 Chernihiv; 77 Chernivtsi`,
  UG: '331 Omoro',
  US: 'DC District of Columbia',
  VE: 'X La Guaira',
};

/** `iso-3166` has no parents in these countries. Natural Earth's map units are those parents. */
export const MAP_UNIT_PARENTS: Record<string, string | undefined> = {
  BFR: 'BE-VLG',
  BWR: 'BE-WAL',
  ENG: 'GB-ENG',
  NIR: 'GB-NIR',
  SCT: 'GB-SCT',
  WLS: 'GB-WLS',
};

/** The same for the divisions that are newer than Natural Earth. */
export const PARENTS: Record<string, string> = { 'GB-NNH': 'GB-ENG', 'GB-WNH': 'GB-ENG' };
