/** Notifications turn [text](command:…) into a link, and the status bar $(name) into an icon; a name must do neither. */
export const plain = (text: string): string => text.replace(/([\]$])\(/g, '$1\u200B(');
