// TextDecoder has the web's variants of the Chinese, Japanese and Korean encodings. This file says
// how Python's differ from them, and test/text/encodings.test.mts checks that against a CPython.

/** A character's "code" is its bytes as one number, with the first byte highest. */
export interface Variant {
  /** The label of the nearest encoding that TextDecoder has. */
  readonly label: string;
  /** The length of the character that starts with these bytes, if it is not 2. */
  readonly lengthOf?: (first: number, second: number | undefined) => number | undefined;
  /** Whether every byte of a character is 0xA1 or above. */
  readonly isEuc?: boolean;
  /** Ranges of codes that only TextDecoder's variant has. */
  readonly absent?: readonly (readonly [first: number, last: number])[];
  /** Whether Python's variant has the private-use characters that TextDecoder's has. */
  readonly hasPrivateUse?: boolean;
  /** The codes that are another character in Python, or that only Python has. */
  readonly differences?: (decode: (bytes: Buffer) => string) => Record<number, string>;
}

const KOREAN_FILLER = 0xa4d4;
export const SPELT_SYLLABLE_LENGTH = 8;

function numbers(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

function twoByteCodes(firstBytes: number[], secondBytes: number[]): number[] {
  return firstBytes.flatMap((first) => secondBytes.map((second) => (first << 8) | second));
}

/** Pairs each character with the code at the same index. */
function assign(codes: number[], characters: Iterable<string>): Record<number, string> {
  return Object.fromEntries(Array.from(characters, (character, at) => [codes[at]!, character]));
}

/** Writes out ranges such as "a-z". */
function expand(ranges: string): string {
  return ranges.replace(/(.)-(.)/g, (_, first: string, last: string) =>
    String.fromCharCode(...numbers(first.charCodeAt(0), last.charCodeAt(0))),
  );
}

/** Microsoft has full-width forms in place of these six signs of the Japanese standard. */
const JIS_SIGNS = '\u301c\u2016\u2212¢£¬';
const KOREAN_SIGNS = { 0xa2e6: '€', 0xa2e7: '®' };

/** cp949 adds, in Unicode's order, every syllable that euc_kr has no code for. */
function addedSyllables(decode: (bytes: Buffer) => string): Record<number, string> {
  const standardCodes = twoByteCodes(numbers(0xb0, 0xc8), numbers(0xa1, 0xfe));
  const standard = new Set(
    decode(Buffer.from(standardCodes.flatMap((code) => [code >> 8, code & 0xff]))),
  );
  const letters = [...numbers(0x41, 0x5a), ...numbers(0x61, 0x7a)];
  const codes = [
    ...twoByteCodes(numbers(0x81, 0xa0), [...letters, ...numbers(0x81, 0xfe)]),
    ...twoByteCodes(numbers(0xa1, 0xc6), [...letters, ...numbers(0x81, 0xa0)]),
  ];
  const added = Array.from(expand('가-힣')).filter((syllable) => !standard.has(syllable));
  return assign(codes, added);
}

/** euc_kr spells those syllables out, as a filler and three letters. Gives '' if they make none. */
export function joinSyllable(letters: string): string {
  const [, start = '', last = ''] =
    /^\u3164([\u3131-\u314e][\u314f-\u3163])(.)$/.exec(letters) ?? [];
  const open = start.normalize('NFKC');
  const ending = expand('\u3164ㄱ-ㄷㄹ-ㅂㅄ-ㅈㅊ-ㅎ').indexOf(last);
  return open.length === 1 && ending >= 0 ? String.fromCharCode(open.charCodeAt(0) + ending) : '';
}

/** Python's Big5 has kana, Cyrillic letters and numerals where Microsoft's has private use. */
function big5Additions(): Record<number, string> {
  const codes = twoByteCodes([0xc6, 0xc7], [...numbers(0x40, 0x7e), ...numbers(0xa1, 0xfe)]);
  const characters = expand('ヾゝゞ々ぁ-んァ-ヶДЕЁЖ-МУ-еёж-я①-⑩⑴-⑽');
  return assign(codes.slice(codes.indexOf(0xc6a1)), characters);
}

const isHalfWidthKana = (byte: number): boolean => byte >= 0xa1 && byte <= 0xdf;

export const VARIANTS = {
  cp932: {
    label: 'shift_jis',
    lengthOf: (first) =>
      isHalfWidthKana(first) || [0x80, 0xa0].includes(first) || first >= 0xfd ? 1 : undefined,
    hasPrivateUse: true,
    differences: () => assign([0x80, 0xa0, 0xfd, 0xfe, 0xff], expand('\x80\uf8f0-\uf8f3')),
  },
  shift_jis: {
    label: 'shift_jis',
    lengthOf: (first) => (isHalfWidthKana(first) ? 1 : undefined),
    absent: [
      [0x8740, 0x879c],
      [0xed40, 0xfc4b],
    ],
    differences: () => assign([0x8160, 0x8161, 0x817c, 0x8191, 0x8192, 0x81ca], JIS_SIGNS),
  },
  euc_jp: {
    label: 'euc-jp',
    lengthOf: (first) => (first === 0x8f ? 3 : undefined),
    absent: [
      [0x8ee0, 0x8ee2],
      [0xada1, 0xadfc],
      [0xf9a1, 0xfcfe],
      [0x8ff3a1, 0x8ff3b7],
    ],
    differences: () =>
      assign([0xa1c1, 0xa1c2, 0xa1dd, 0xa1f1, 0xa1f2, 0xa2cc, 0x8fa2b7], `${JIS_SIGNS}~`),
  },
  cp949: {
    label: 'euc-kr',
    differences: (decode) => ({ ...addedSyllables(decode), ...KOREAN_SIGNS }),
  },
  euc_kr: {
    label: 'euc-kr',
    lengthOf: (first, second = 0) =>
      ((first << 8) | second) === KOREAN_FILLER ? SPELT_SYLLABLE_LENGTH : undefined,
    isEuc: true,
    differences: () => KOREAN_SIGNS,
  },
  gb18030: {
    label: 'gb18030',
    lengthOf: (_, second = 0) => (second >= 0x30 && second <= 0x39 ? 4 : undefined),
    hasPrivateUse: true,
    // Python follows the edition of 2000, in which these codes were still for private use.
    differences: () => ({
      ...assign([...numbers(0xa6d9, 0xa6df), 0xa6ec, 0xa6ed, 0xa6f3], expand('\ue78d-\ue796')),
      ...assign(
        [0xa3a0, 0xa8bc, 0xfe59, 0xfe61, 0xfe66, 0xfe67, 0xfe6d, 0xfe7e, 0xfe90, 0xfea0],
        '\ue5e5\ue7c7\ue81e\ue826\ue82b\ue82c\ue832\ue843\ue854\ue864',
      ),
      0x8135f437: '\u1e3f',
      0x8431a437: '\ufffd',
    }),
  },
  gbk: {
    label: 'gb18030',
    absent: [
      [0xa2e3, 0xa2e3],
      [0xa3a0, 0xa3a0],
      [0xa6d9, 0xa6df],
      [0xa6ec, 0xa6ed],
      [0xa6f3, 0xa6f3],
      [0xa8bc, 0xa8bc],
      [0xa8bf, 0xa8bf],
      [0xa989, 0xa995],
      [0xfe50, 0xfea0],
    ],
  },
  gb2312: {
    label: 'gb18030',
    isEuc: true,
    absent: [
      [0xa2a1, 0xa2aa],
      [0xa2e3, 0xa2e3],
      [0xa6d9, 0xa6f5],
      [0xa8bb, 0xa8c0],
    ],
    differences: () => ({ 0xa1a4: '\u30fb', 0xa1aa: '\u2015' }),
  },
  cp950: { label: 'big5', differences: big5Additions },
  big5: {
    label: 'big5',
    absent: [
      [0xa3e1, 0xa3e1],
      [0xf9d6, 0xf9fe],
    ],
    differences: () => ({
      ...big5Additions(),
      ...assign(
        [0xa145, 0xa14e, 0xa1c2, 0xa1e3, 0xa1f2, 0xa1f3, 0xa241, 0xa242, 0xa244, 0xa246, 0xa247],
        '\u2022\uff64\u203e\u223c\u2641\u2609\uff0f\uff3c¥¢£',
      ),
    }),
  },
} satisfies Record<string, Variant>;
