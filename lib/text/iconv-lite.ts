// The build makes this a file of its own, which loads when a program first names an encoding that
// needs it. A program's bundler can leave the file out by its name.
export { decode, encode, getDecoder } from 'iconv-lite';
