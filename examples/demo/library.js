// The demo uses the public interface alone. In an app of your own, this is 'geo-intel-offline'.
export * from '../../dist/index.esm.js';
