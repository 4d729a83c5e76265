/** What a Run button gives the machine: a program in a language, or lines to type at the prompt. */
export interface Example {
  readonly language?: string;
  readonly program?: string;
  readonly typed?: string;
}
