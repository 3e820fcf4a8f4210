// GeographicLib sets itself up as it loads, and few distances need it. An `import` cannot wait for
// the first of those, but a `require` can.
exports.loadGeographicLib = () => require('geographiclib-geodesic');
