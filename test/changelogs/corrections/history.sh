commit "Start"
git tag v1.0.0
commit "Tweak the parser"
parser=$(git rev-parse HEAD)
commit "feat!: rename a private function"
git notes add -m "Breaking-change: no"
git tag v1.1.0
commit "Correct a release note" "Amends: $parser
Release-note: Tabs are accepted in keys
Changelog: fixed"
