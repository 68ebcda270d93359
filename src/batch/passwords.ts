/** Text with the credentials and query of any Redis URL in it blanked, even if the URL is ill-formed. */
export function hidePasswords(text: string): string {
  return text.replace(/(rediss?:\/*)[^\n]*@/gi, "$1***@").replace(/(rediss?:[^\s?]*\?)[^\s']*/gi, "$1***");
}
