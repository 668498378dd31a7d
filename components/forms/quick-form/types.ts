// quick-form.schema.json says the same for editors and validators, and explains each property.

export interface QuickField {
  readonly name: string;
  readonly label?: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly required?: boolean;
  readonly ifPresent?: boolean;
  readonly types?: readonly string[];
}

export interface QuickQuantity {
  readonly type?: string;
  readonly label?: string;
  readonly prompt?: string;
  readonly measure?: string;
  readonly units?: string;
  readonly value?: number | string;
  readonly ask?: readonly string[];
  readonly required?: boolean;
  readonly presets?: Readonly<Record<string, unknown>>;
}

/** The definition of a quick form: plain data, which runs no code. */
export interface QuickForm {
  readonly $schema?: string;
  readonly version?: 1;
  readonly name: string;
  readonly label: string;
  readonly description?: string;
  readonly type: string;
  readonly fields: readonly (string | QuickField)[];
  readonly presets?: Readonly<Record<string, unknown>>;
  readonly quantities?: readonly QuickQuantity[];
  readonly logName?: string;
  readonly asset?: { readonly type: string; readonly name?: string };
  readonly saveLabel?: string;
}
