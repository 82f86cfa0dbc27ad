// The page around the panel's script, for the webview and the HTML report alike.

/** Also replaces the characters that XML forbids. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export interface PageParts {
  title: string;
  /** The sources allowed for each; everything else is forbidden. */
  scriptSource: string;
  styleSource: string;
  head: string;
  body: string;
}

export function page({ title, scriptSource, styleSource, head, body }: PageParts): string {
  const policy = `default-src 'none'; script-src ${scriptSource}; style-src ${styleSource}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
${head}
</head>
<body>
${body}
</body>
</html>
`;
}
