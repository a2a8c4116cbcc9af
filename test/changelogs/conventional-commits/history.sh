commit "chore: start"
git tag v0.1.0
commit "feat(cli): add a --quiet flag (#4)"
commit "fix: close sockets (#5)"
commit "docs: explain proxies"
commit "ci: cache the build"
git tag v0.2.0
commit "feat!: drop Node 18"
