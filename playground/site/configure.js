// Tells VS Code's web build where its parts are and what to open. All addresses are relative to the page.
{
  const vscode = new URL("vscode", location.href).href;
  const packages = Object.entries(self.webPackagePaths);
  self.require.config({
    baseUrl: `${vscode}/out`,
    paths: Object.fromEntries(packages.map(([name, file]) => [name, `${vscode}/node_modules/${name}/${file}`])),
  });

  const extension = (name) => {
    const { protocol, host, pathname } = new URL(`extensions/${name}`, location.href);
    return { scheme: protocol.slice(0, -1), authority: host, path: pathname };
  };

  self.product = {
    productConfiguration: { nameShort: "Traitwise", nameLong: "Traitwise", enableTelemetry: false },
    additionalBuiltinExtensions: [extension("traitwise"), extension("playground-files")],
    folderUri: { scheme: "traitwise-playground", path: "/playground" },
    configurationDefaults: {
      "editor.minimap.enabled": false,
      "editor.wordWrap": "on",
      "files.autoSave": "afterDelay",
      "files.autoSaveDelay": 300,
      "json.schemaDownload.enable": false,
      "npm.fetchOnlinePackageInfo": false,
      "typescript.disableAutomaticTypeAcquisition": true,
      "workbench.startupEditor": "none",
    },
  };
}
