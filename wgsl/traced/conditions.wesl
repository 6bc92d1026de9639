// What watch.wesl finds out about a frame's inputs: the indices of a buffer of words, each 0 or 1.

const HAS_CHANGED = 0u;
// Whether the mask marks any surface as not in the scene.
const HAS_UNTRACED = 1u;
// Not a condition, and never cleared: how often the inputs have changed under a camera that had not moved.
const CHANGE_COUNT = 2u;
const CONDITION_WORDS = 3u;
