- id: spellchan
  name: spellchan
  description: Point out doubtful words in prose.
  entry: spellchan check --force-exclude
  language: python
  files: &prose '(?i)\.(md|markdown|rst|tex|html?|txt)$'
  exclude: &data '(?i)(requirements|constraints)[^/]*\.txt$|(^|/)(CMakeLists|robots)\.txt$'
- id: spellchan-fix
  name: spellchan fix
  description: Write the confident corrections.
  entry: spellchan fix --write --force-exclude
  language: python
  files: *prose
  exclude: *data
