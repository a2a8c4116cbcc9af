commit "Start"
git tag v1.0.0
commit "feat: add a latch"
git tag v1.1.0-rc.1
commit "fix: oil the latch"
git tag v1.1.0
commit "feat: add a lock"
git tag v1.2.0-rc.1
commit "fix: turn the key"
