import { resolve } from 'geo-intel-offline/lite';

resolve(35.68, 139.69).then(({ iso2 }) => console.log(iso2));
