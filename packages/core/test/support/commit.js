const person = { name: "Béa Núñez", email: "bea@example.com", timestamp: 1735689000, zone: "-0800" };

export const commitWith = (message, more = {}) => ({
  id: "0123456789".repeat(4),
  tree: "abcdef0123".repeat(4),
  parents: [],
  author: person,
  committer: person,
  header: "",
  message,
  ...more,
});
