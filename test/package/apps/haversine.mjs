import { haversineDistance } from 'geo-intel-offline';

console.log(haversineDistance(0, 0, 0, 90));
