const DAY = 86_400_000;

export const toDays = (date: Date): number => date.getTime() / DAY;
export const fromDays = (days: number): Date => new Date(days * DAY);
