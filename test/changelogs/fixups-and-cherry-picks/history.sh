commit "Start"
git tag v1.0.0
commit "feat: add a latch"
commit "fixup! feat: add a latch"
commit "fix: oil the hinj"
commit "amend! fix: oil the hinj" "fix: oil the hinge"
commit "fix: shut the gate"
commit "fix: shut the gate" "(cherry picked from commit $(git rev-parse HEAD))"
git tag v1.1.0
