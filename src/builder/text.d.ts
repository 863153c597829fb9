/** The bundler gives the text of a C file. */
declare module "*.c" {
  const text: string;
  export default text;
}
