/** The zone that ships keep at a longitude. The signs of Etc zones are the reverse of UTC's. */
export function nauticalZone(lon: number): string {
  const hoursWest = -Math.round(lon / 15);
  return hoursWest === 0 ? 'Etc/GMT' : `Etc/GMT${hoursWest > 0 ? '+' : ''}${hoursWest}`;
}
