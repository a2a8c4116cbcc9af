settings '{ "monorepo": true }'
mkdir -p packages/core packages/ui
echo '{ "private": true, "workspaces": ["packages/*"] }' > package.json
echo '{ "name": "core", "version": "1.0.0" }' > packages/core/package.json
echo '{ "name": "ui", "version": "1.0.0" }' > packages/ui/package.json
commit "Start"
git tag core@1.0.0
git tag ui@1.0.0
touch packages/core/latch.js
commit "feat: add a latch"
git tag core@1.1.0
touch packages/core/gate.js packages/ui/gate.js
commit "fix: shut the gate"
touch build.js
commit "fix: ship the styles" "Package: ui"
