/** The farm and the user that something belongs to. */
export interface Owner {
  readonly host?: string;
  readonly userId?: string;
}
