import { itSharesWith } from './support/copies.mts';
import { copyOfPackage } from './support/program.mts';

describe('two different builds in one process', () => itSharesWith(copyOfPackage));
