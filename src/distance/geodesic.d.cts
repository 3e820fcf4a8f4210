export function loadGeographicLib(): typeof import('geographiclib-geodesic');
