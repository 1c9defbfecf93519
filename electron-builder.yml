appId: app.millrace.desktop
productName: Millrace
copyright: Copyright © The Millrace authors
directories:
  output: release
  buildResources: assets/icons
files:
  - dist/**
  - assets/**
  - '!dist/{private,types}/**'
  - '!assets/examples/output/**'
  - '!**/*.map'
# DuckDB's binding uses Node-API, so the published binary runs in Electron as it is.
npmRebuild: false
# Native code, worker threads and Python cannot read from the archive.
asarUnpack:
  - assets/python/**
  - dist/*.{js,cjs,cache}
  - node_modules/**
  - package.json
icon: assets/icons/icon.png
fileAssociations:
  - ext: millrace
    name: Millrace workflow
    mimeType: application/x-millrace
    role: Editor
linux:
  target: AppImage
  category: Science
mac:
  target: dmg
  category: public.app-category.productivity
  # Only here can an association leave KNIME as the files' owner.
  fileAssociations:
    - { ext: knwf, name: KNIME workflow, role: Viewer, rank: Alternate }
    - { ext: knar, name: KNIME archive, role: Viewer, rank: Alternate }
win:
  target: nsis
nsis:
  oneClick: false
publish: null
