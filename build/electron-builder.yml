# `npm run package` makes this system's installers in dist. It needs Node 22.
appId: org.sixth.ide
productName: Sixth
directories:
  output: dist
  buildResources: build

files:
  - out/{main,preload,renderer}/**
  - resources/**
  - build/icon.png
  # Electron has N-API 10, so it uses better-sqlite3 13's prebuilt binary and never this one.
  - "!node_modules/better-sqlite3-node20/**"
  - "!node_modules/better-sqlite3/{deps,src}/**"
npmRebuild: false

# Under "files", the libraries would be dropped: electron-builder leaves out every .a and .o there.
extraResources:
  - from: out/system
    to: app/out/system
    filter: ["**", "!objects"]

# Worker threads, the SQLite module and the compiler's headers are all opened as real files.
asar: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  category: Development
  maintainer: The Sixth project
mac:
  target: dmg
  category: public.app-category.developer-tools
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
