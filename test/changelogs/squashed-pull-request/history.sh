commit "Start"
git tag v1.0.0
commit "Rework uploads (#7)" "* Resume uploads" "Release-note: Uploads resume after a lost connection
Changelog: added" "* Close the file" "Changelog: fixed" "---------" "Co-authored-by: Ken Ito <ken@example.com>"
git tag v1.1.0
