commit "Start"
git tag v1.0.0
commit "Retry each chunk" "Release-note: Uploads over 2 GB no longer stall
Fixes: #12
Co-authored-by: Ken Ito <ken@example.com>
Reviewed-by: Mo Reyes <mo@example.com>"
commit "Add a dark theme" "Changelog: added"
commit "Rename a variable" "Changelog: skip"
git tag v1.1.0
commit "Remove the --legacy flag" "Breaking-change: Use \`--mode old\` instead."
