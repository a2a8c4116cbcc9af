settings '{ "firstParent": true }'
commit "Start"
git tag v1.0.0
git switch -qc themes
commit "Try a palette"
commit "Address the review"
git switch -q main
merge themes "Merge pull request #9 from ken/themes" "feat: add a dark theme"
git tag v1.1.0
