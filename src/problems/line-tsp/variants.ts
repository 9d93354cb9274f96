// What a player that is made for one variant `requires`.

export const closedOnly = ({ closed }: { closed: boolean }): string | false => !closed && "closed=true";
export const openOnly = ({ closed }: { closed: boolean }): string | false => closed && "closed=false";
