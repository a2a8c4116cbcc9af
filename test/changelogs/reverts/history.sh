commit "feat: add export"
git tag v1.0.0
commit "feat: add import"
import=$(git rev-parse HEAD)
commit "fix: keep the port"
commit 'Revert "feat: add import"' "This reverts commit $import."
commit 'Revert "feat: add export"' "This reverts commit $(git rev-parse v1.0.0)."
git tag v1.0.1
