/** The names in XML, apart from the reader, which is loaded late. Each program chooses its own prefixes. */

export type Attributes = Readonly<Partial<Record<string, string>>>;

export const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

export function attributeNamed(attributes: Attributes, name: string): string | undefined {
  return Object.entries(attributes).find(([each]) => withoutPrefix(each) === name)?.[1];
}
