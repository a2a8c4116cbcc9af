commit "Start"
git tag v1.0.0
git branch 1.x
commit "feat!: drop the old latch"
git tag v2.0.0
git switch -q 1.x
echo shut > gate.txt
commit "fix: shut the gate"
git tag v1.0.1
git switch -q main
merge 1.x
git tag v2.0.1
