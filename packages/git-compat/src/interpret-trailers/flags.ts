export const INTERPRET_TRAILERS_FLAGS = {
  "--[no-]trailer=<key[=value]>": "Add this trailer. Can be repeated.",
  "--[no-]where=<place>": "Where to put the trailers that follow: end, start, after or before.",
  "--[no-]if-exists=<action>":
    "What to do if the key of a following trailer exists: addIfDifferentNeighbor, addIfDifferent, add, replace or doNothing.",
  "--[no-]if-missing=<action>": "What to do if the key of a following trailer is missing: add or doNothing.",
  "--[no-]collect": "Add a trailer for each commit.trailer.<key> setting and GIT_COMMIT_TRAILER_<KEY> variable.",
  "--[no-]in-place": "Edit the files instead of printing the result.",
  "--[no-]trim-empty": "Drop trailers that have no value.",
  "--[no-]only-trailers": "Print only the trailers.",
  "--[no-]only-input": "Do not add trailers from the configuration.",
  "--[no-]unfold": "Put each value on one line.",
  "--parse": "The same as --only-trailers --only-input --unfold.",
  "--[no-]divider": "End the message at a --- line, as in a patch. This is the default.",
};
