export const percent = (share: number): string => `${Math.round(share * 100)}%`;

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
