// Python's names for encodings. iconv-lite lacks some of them, and gives others another meaning.

/** Each encoding by its name in Python, with its other names as `shortForm` writes them. */
const OTHER_NAMES = {
  auto: '',
  utf_8: 'u8 utf utf8ucs2 utf8ucs4 65001',
  utf_8_sig: '',
  utf_16: 'u16',
  utf_16_le: 'unicodelittleunmarked',
  utf_16_be: 'unicodebigunmarked',
  ascii: 'us usascii 367 646 ansix341968 ansix341986 iso646us iso646irv1991 isoir6',
  latin_1: 'latin l1 isolatin1 819 8859 iso8859 iso88591 iso885911987 isoir100',
  iso8859_2: 'latin2 l2 isolatin2 iso885921987 isoir101',
  iso8859_3: 'latin3 l3 isolatin3 iso885931988 isoir109',
  iso8859_4: 'latin4 l4 isolatin4 iso885941988 isoir110',
  iso8859_5: 'cyrillic isolatincyrillic iso885951988 isoir144',
  iso8859_6: 'arabic isolatinarabic asmo708 ecma114 iso885961987 isoir127',
  iso8859_7: 'greek greek8 isolatingreek ecma118 elot928 iso885971987 isoir126',
  iso8859_8: 'hebrew isolatinhebrew iso88598e iso88598i iso885981988 isoir138',
  iso8859_9: 'latin5 l5 isolatin5 iso885991989 isoir148',
  iso8859_10: 'latin6 l6 isolatin6 iso8859101992 isoir157',
  iso8859_11: 'thai iso8859112001',
  iso8859_13: 'latin7 l7',
  iso8859_14: 'latin8 l8 isoceltic iso8859141998 isoir199',
  iso8859_15: 'latin9 l9',
  iso8859_16: 'latin10 l10 iso8859162001 isoir226',
  tis_620: 'tis6200 tis62025290 tis62025291 isoir166',
  cp437: 'pc8codepage437',
  cp850: 'pc850multilingual',
  cp852: 'pcp852',
  cp866: '',
  cp874: '',
  cp1250: '',
  cp1251: '',
  cp1252: '',
  cp1253: '',
  cp1254: '',
  cp1255: '',
  cp1256: '',
  cp1257: '',
  cp1258: '',
  koi8_r: '',
  koi8_u: '',
  mac_roman: 'mac macintosh',
  mac_cyrillic: 'xmaccyrillic',
  shift_jis: 'sjis xmacjapanese',
  cp932: 'mskanji windows31j',
  euc_jp: 'ujis eucpkdfmtjapanese',
  euc_kr: 'xmackorean',
  // Before 3.15, Python took "korean" and the names that start with "ks" for the smaller euc_kr.
  cp949: 'uhc korean ksc5601 ksc56011987 ksc56011989 ksx1001 isoir149',
  gb2312: 'chinese euccn eucgb2312cn gb231280 gb23121980 iso58gb231280 isoir58 xmacsimpchinese',
  gbk: '936',
  gb18030: 'gb180302000',
  big5: 'big5tw xmactradchinese',
  cp950: '',
};

export type EncodingName = keyof typeof OTHER_NAMES;

/**
 * A name without case, punctuation, the registry's "cs", or the word before a code page's number.
 */
function shortForm(name: string): string {
  return name
    .toLowerCase()
    .replace(/[-_ .:]/g, '')
    .replace(/^cs/, '')
    .replace(/^(?:cp|ibm|ms|windows)(?=\d+$)/, '');
}

/** The encoding that a name means to Python. */
export function standardName(given: string): EncodingName | undefined {
  const wanted = shortForm(given);
  if (wanted === '') return undefined;
  return (Object.keys(OTHER_NAMES) as EncodingName[]).find(
    (name) => shortForm(name) === wanted || OTHER_NAMES[name].split(' ').includes(wanted),
  );
}
