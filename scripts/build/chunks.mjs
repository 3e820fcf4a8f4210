/**
 * Node pays for each file that it loads. Rollup would split the main entry's code by every
 * command that shares some of it; this splits it only by the library entries that do.
 */
export function chunksByEntry(inputs) {
  let users;
  return (id, { getModuleInfo }) => {
    if (!users) {
      users = new Map();
      for (const [name, path] of Object.entries(inputs)) {
        const reached = new Set(getModuleInfo(path).importedIds);
        for (const module of reached) {
          users.set(module, [...(users.get(module) ?? []), name]);
          for (const next of getModuleInfo(module).importedIds) reached.add(next);
        }
      }
    }
    const names = users.get(id);
    if (!names?.includes('index')) return undefined;
    return names.length > 1 ? 'shared' : 'core';
  };
}
