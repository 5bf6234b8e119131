appId: org.quantail.app
productName: Quantail
artifactName: Quantail-${version}-${os}-${arch}.${ext}
directories:
  output: dist
  buildResources: assets
icon: assets/icon.png
# Every library is bundled into these.
files:
  - out/main/**
  - out/preload/**
  - out/renderer/**
  - LICENSE
npmRebuild: false
publish: null
fileAssociations:
  - ext: quantail
    name: Quantail project
    mimeType: application/x-quantail
    role: Editor
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
win:
  target: nsis
nsis:
  oneClick: false
  # File associations need an installation for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.finance
linux:
  target: AppImage
  category: Office
  executableName: quantail
