settings '{
  "sections": [{ "id": "ui", "title": "Interface", "bump": "minor" }],
  "rules": [{ "subject": "^ui: (.+)", "section": "ui", "text": "$1" }, { "subject": "^sync", "hide": true }]
}'
commit "Start"
git tag v1.0.0
commit "ui: centre the label"
commit "sync with upstream"
commit "Use the system's colours" "Release note (ui): The theme follows the system"
