const { resolve } = require('node:path');
const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');

// React Native's own settings, but for where the tools lie and its start-up code, which needs a phone.
module.exports = mergeConfig(getDefaultConfig(__dirname), {
  watchFolders: [resolve(__dirname, '../../node_modules')],
  resolver: { useWatchman: false },
  serializer: { getModulesRunBeforeMainModule: () => [] },
  cacheStores: [],
});
