interface Person {
  name: string;
  id: number;
  email: string;
  phone: { number: string }[];
}

export function personOf(id: number): Person {
  return { name: `Person ${id}`, id, email: `person${id}@example.com`, phone: [{ number: `555 ${1000 + id}` }] };
}

export const implementation = {
  save: async <T>(person: T): Promise<T> => person,
  page: async ({ count }: { count: number }) => ({ person: Array.from({ length: count }, (_, id) => personOf(id)) }),
  async *list({ count }: { count: number }): AsyncGenerator<Person> {
    for (let id = 0; id < count; id++) yield personOf(id);
  },
};
