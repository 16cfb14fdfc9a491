export { native } from './native';
