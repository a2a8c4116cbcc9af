/**
 * Role ids that have the same meaning in every plugin. Settings may refer to them even if no loaded plugin declares
 * them. `contribute` is true for roles that mean the person made a change, and so can be a first-time contributor.
 */
export const SHARED_ROLES: Readonly<Record<string, { readonly contribute: boolean }>> = {
  author: { contribute: true },
  "co-author": { contribute: true },
  reviewer: { contribute: false },
};
