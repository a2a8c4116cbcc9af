- id: trailnote-check
  name: Check the commit's trailers
  description: Finds misspelt keys, bad values and trailers that git would not see.
  language: node
  entry: trailnote check --file
  stages: [commit-msg]

- id: trailnote-fix
  name: Fix the commit's trailers
  description: Like trailnote-check, but first corrects the message where that is safe.
  language: node
  entry: trailnote check --fix --file
  stages: [commit-msg]
