/** The lists of the page of places, as a language client gets them. */

/** Each row also has its values by the names of their fields. */
export async function listed(client, request, isRefresh = false) {
  const list = await client.request('headway/list', { request, isRefresh });
  const { kind } = request;
  const rows = list.rows.map((row) => ({
    ...row,
    ...Object.fromEntries(list.fields.map((name, i) => [name, row.values[i]])),
  }));
  return {
    ...list,
    rows,
    /** Such as `obj 2`, in the order of their first rows. */
    groups: (field: string) =>
      Array.from(
        new Set(rows.map((row) => row[field])),
        (value) => `${value} ${rows.filter((row) => row[field] === value).length}`,
      ),
    detail: ({ key }) => client.request('headway/place', { kind, key }),
    /** The edits that the first proposals of those rows make, by file. */
    take: async (chosen = rows) => {
      const taken = chosen.flatMap(({ key, proposals }) => proposals.slice(0, 1).map((title) => ({ key, title })));
      return (await client.request('headway/takeProposals', { kind, taken })).files;
    },
    dismiss: async ({ key }, stands = true) => {
      const dismissals = await client.request('headway/dismissalsOf', { kind, keys: [key] });
      await client.request('headway/setDismissed', { dismissals, stands });
    },
  };
}

export const searched = (client, query: string) => listed(client, { kind: 'search', query });
export const preview = (client, rewrite) => listed(client, { kind: 'preview', title: '', rewrite });
/** The edits of all sentences of a preview, by file. */
export const previewed = async (client, rewrite) => (await preview(client, rewrite)).take();
