commit "Start"
git tag v1.0.0
commit 'fix: accept <T> and *globs* in `paths`'
commit "fix: thank @ken for https://example.com/~ken/__init__.py"
commit "Link the guide" "Release-note: The [guide](https://example.com/guide) is **shorter** <img src=x>"
