// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a small display needs to know of Unicode: which characters take no cell,
 * and a way from each of the others down to ASCII, such as ё, е, e.
 *
 * The kernel is built with 16-bit wide characters, so L"" is an array of u16.
 */

#include <linux/build_bug.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "unicode.h"

#define MONOLCD_FULL_WIDTH_FIRST	0xff01
#define MONOLCD_FULL_WIDTH_LAST		0xff5e
#define MONOLCD_SPACES_FIRST		0x2000
#define MONOLCD_SPACES_LAST		0x200a
#define MONOLCD_HIRAGANA_FIRST		0x3041
#define MONOLCD_HIRAGANA_LAST		0x3096
#define MONOLCD_KATAKANA_FIRST		0x30a1

static const struct {
	u32 first;
	u32 last;
} monolcd_no_width[] = {
	{ 0x000ad, 0x000ad },	/* soft hyphen */
	{ 0x00300, 0x0036f },	/* accents */
	{ 0x00483, 0x00489 },	/* Cyrillic marks */
	{ 0x0061c, 0x0061c },	/* a direction mark */
	{ 0x01160, 0x011ff },	/* the rest of a Hangul syllable */
	{ 0x0180b, 0x0180f },	/* variation selectors */
	{ 0x01ab0, 0x01aff },	/* accents */
	{ 0x01dc0, 0x01dff },	/* accents */
	{ 0x0200b, 0x0200f },	/* joiners and direction marks */
	{ 0x0202a, 0x0202e },	/* direction marks */
	{ 0x02060, 0x0206f },	/* joiners and direction marks */
	{ 0x020d0, 0x020ff },	/* marks for symbols, such as the keycap */
	{ 0x03099, 0x0309a },	/* voicing marks */
	{ 0x0fe00, 0x0fe0f },	/* variation selectors */
	{ 0x0fe20, 0x0fe2f },	/* half marks */
	{ 0x0feff, 0x0feff },	/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe0fff },	/* tags and variation selectors */
};

/* Each character of @fancy stands over its plainer one. These come before the blocks. */
#define MONOLCD_KIN(difference, fancy, plain) \
	{ difference, sizeof(fancy) / 2 - 1 + BUILD_BUG_ON_ZERO(sizeof(fancy) != sizeof(plain)), \
	  fancy plain }

static const struct monolcd_kin {
	u16 difference;
	u16 count;
	const u16 *chars;
} monolcd_kin[] = {
	/* Unicode's canonical decompositions of Greek, Cyrillic and kana */
	MONOLCD_KIN(MONOLCD_GRAVE, L"ЀЍѐѝ", L"ЕИеи"),
	MONOLCD_KIN(MONOLCD_ACUTE,
		    L"ΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќ",
		    L"ΑΕΗΙΟΥΩϊαεηιϋουωГКгк"),
	MONOLCD_KIN(MONOLCD_BREVE, L"ЎЙйў", L"УИиу"),
	MONOLCD_KIN(MONOLCD_DIAERESIS, L"ΪΫϊϋЁЇёї", L"ΙΥιυЕІеі"),
	MONOLCD_KIN(MONOLCD_VOICED,
		    L"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギ",
		    L"かきくけこさしすせそたちつてとはひふへほうゝカキ"),
	MONOLCD_KIN(MONOLCD_VOICED,
		    L"グゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺ",
		    L"クケコサシスセソタチツテトハヒフヘホウワヰヱヲ"),
	MONOLCD_KIN(MONOLCD_SEMI_VOICED,
		    L"ぱぴぷぺぽパピプペポ",
		    L"はひふへほハヒフヘホ"),

	/* Greek */
	MONOLCD_KIN(MONOLCD_SAME,
		    L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧονμϹϲϳͿϜϺ\x2126\x037e\x0387",
		    L"ABEZHIKMNOPTYXovµCcjJFMΩ;·"),
	MONOLCD_KIN(MONOLCD_CLOSE,
		    L"ικρυχϐϑϒϓϔϕϖϰϱϴϵ",
		    L"ikpuxβθYYYφπκρΘε"),
	MONOLCD_KIN(MONOLCD_ROUGH,
		    L"ΓΔΘΛΞΠΣΦΨΩαβγδεζηθλξπςστφψω",
		    L"GDOLXPSFYOabydezn8lxpsotfyw"),
	/* Cyrillic. A stand-in goes by shape, as it is read among look-alikes. */
	MONOLCD_KIN(MONOLCD_SAME,
		    L"АВЕЅІЈКМНОРСТХаеѕіјорсухГПФԚԛԜԝ",
		    L"ABESIJKMHOPCTXaesijopcyxΓΠΦQqWw"),
	MONOLCD_KIN(MONOLCD_CLOSE, L"УвзкмнтьЄєЋћЂђ", L"YB3KMHTbEehhЋћ"),
	MONOLCD_KIN(MONOLCD_ROUGH,
		    L"БДЖЗИЛЦЧШЩЪЫЬЭЮЯЉЊЏбгджилпфцчшщъыэюяљњџ",
		    L"6D*3NJU4WWbbb3URJHU6rd*unnfu4wwbb3urjHu"),
	/* Latin letters that lead to something better than ASCII, or are in no block below */
	MONOLCD_KIN(MONOLCD_SAME, L"ĐƉĸ\x212a\x212b", L"ÐÐкKÅ"),
	MONOLCD_KIN(MONOLCD_CLOSE,
		    L"ǢǣǼǽǾǿꞋꞌꞍꞪꞫꞬꞭꞮꞲꞳꞴꞵꞶꞷꞸꞹ",
		    L"ÆæÆæØø''HHEGLIJXBbWwUu"),

	/* Kana that have no half-width form */
	MONOLCD_KIN(MONOLCD_CLOSE, L"ヮヰヱヵヶ", L"ワイエカケ"),
	/* Punctuation and symbols */
	MONOLCD_KIN(MONOLCD_SAME, L"\x00a0\x1680\x2028\x2029\x202f\x205f\x3000", L"       "),
	MONOLCD_KIN(MONOLCD_SAME,
		    L"‐‑‒–—―−⁃─━│┃¦∣⁄∕∗∶‹›⟨⟩〈〉˂˃ˆ",
		    L"----------||||//*:<><><><>^"),
	MONOLCD_KIN(MONOLCD_SAME,
		    L"‘’‚‛′‵´ʹʻʼʽʾʿˈ\x0374΄“”„‟″ʺ〝〞",
		    L"''''''''''''''''\"\"\"\"\"\"\"\""),
	MONOLCD_KIN(MONOLCD_SAME,
		    L"˚∘◦∙⋅●∆∑∏∅⌀˜∼〜￠￡￥₤✕✖",
		    L"°°°··•ΔΣΠØØ~~~¢£¥£××"),
	MONOLCD_KIN(MONOLCD_SAME,
		    L"⇐⇑⇒⇓⬅⬆➡⬇➔➜►◄❤♡♬♩✔☆",
		    L"←↑→↓←↑→↓→→▶◀♥♥♫♪✓★"),
	MONOLCD_KIN(MONOLCD_CLOSE,
		    L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ₀₁₂₃₄₅₆₇₈₉ªºℓ",
		    L"0123456789+-n0123456789aol"),
	MONOLCD_KIN(MONOLCD_CLOSE,
		    L"¡¿«»·•…¨¸¯‾、。「」『』【】・ー",
		    L"!?<>.*.\",--,.[][][]·-"),
	MONOLCD_KIN(MONOLCD_CLOSE,
		    L"┌┐└┘├┤┬┴┼═║ⅠⅤⅩ",
		    L"+++++++++=|IVX"),
	MONOLCD_KIN(MONOLCD_ROUGH,
		    L"\\~¢£¤¥€₽₹₴₺₩§¶©®°±µ¬†≈≤≥≠√",
		    L"/-cL*YEPRSLWSPCRo+u-+~<>#V"),
	MONOLCD_KIN(MONOLCD_ROUGH,
		    L"←↑→↓↔↕▲▶▼◀■□○★♥♪♫♭♯✓✗",
		    L"<^>v-|^>v<#Oo**ddb#vx"),
	MONOLCD_KIN(MONOLCD_ROUGH,
		    L"▀▁▂▃▄▅▆▇█▊▌▍▏▐░▒▓",
		    L"\"__--==####|||.:#"),
	MONOLCD_KIN(MONOLCD_SAME, L"▉▋▎", L"▊▌▏"),
};

#define MONOLCD_BLOCK	32

/* How the Latin blocks write each difference */
static const char monolcd_signs[] = " !`/^~-u.:o=v;,c";
static const u16 monolcd_differences[] = {
	MONOLCD_CLOSE, MONOLCD_ROUGH, MONOLCD_GRAVE, MONOLCD_ACUTE, MONOLCD_CIRCUMFLEX,
	MONOLCD_TILDE, MONOLCD_MACRON, MONOLCD_BREVE, MONOLCD_DOT_ABOVE, MONOLCD_DIAERESIS,
	MONOLCD_RING, MONOLCD_DOUBLE_ACUTE, MONOLCD_CARON, MONOLCD_COMMA_BELOW, MONOLCD_CEDILLA,
	MONOLCD_OGONEK,
};

/* For each letter, its base and its difference. Of two accents, a few dots can show one. */
static const struct monolcd_latin {
	u16 first;
	char plain[MONOLCD_BLOCK + 1];
	char signs[MONOLCD_BLOCK + 1];
} monolcd_latin[] = {
	/*	   ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß */
	{ 0x00c0, "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPs",
		  "`/^~:o!,`/^:`/^: ~`/^~:  `/^:/!!" },
	/*	   àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ */
	{ 0x00e0, "aaaaaaaceeeeiiiidnooooo/ouuuuypy",
		  "`/^~:o!,`/^:`/^:!~`/^~:! `/^:/!:" },
	/*	   ĀāĂăĄąĆćĈĉĊċČčĎďĐđĒēĔĕĖėĘęĚěĜĝĞğ */
	{ 0x0100, "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg",
		  "--uucc//^^..vvvv  --uu..ccvv^^uu" },
	/*	   ĠġĢģĤĥĦħĨĩĪīĬĭĮįİıĲĳĴĵĶķĸĹĺĻļĽľĿ */
	{ 0x0120, "GgGgHhHhIiIiIiIiIiIiJjKkKLlLlLlL",
		  "..,,^^  ~~--uucc. !!^^,, //,,vv " },
	/*	   ŀŁłŃńŅņŇňŉŊŋŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞş */
	{ 0x0140, "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs",
		  "   //,,vv !!--uu==!!//,,vv//^^,," },
	/*	   ŠšŢţŤťŦŧŨũŪūŬŭŮůŰűŲųŴŵŶŷŸŹźŻżŽžſ */
	{ 0x0160, "SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
		  "vv,,vv  ~~--uuoo==cc^^^^://..vv!" },
	/*	   ƀƁƂƃƄƅƆƇƈƉƊƋƌƍƎƏƐƑƒƓƔƕƖƗƘƙƚƛƜƝƞƟ */
	{ 0x0180, "bBBb66OCcDDDddEEEFfGGhIIKkllMNnO",
		  "               !                " },
	/*	   ƠơƢƣƤƥƦƧƨƩƪƫƬƭƮƯưƱƲƳƴƵƶƷƸƹƺƻƼƽƾƿ */
	{ 0x01a0, "OoOoPpR22SStTtTUuUVYyZzZZzz255'W",
		  "                                " },
	/*	   ǀǁǂǃǄǅǆǇǈǉǊǋǌǍǎǏǐǑǒǓǔǕǖǗǘǙǚǛǜǝǞǟ */
	{ 0x01c0, "|||!DDdLLlNNnAaIiOoUuUuUuUuUueAa",
		  "             vvvvvvvv:::::::: ::" },
	/*	   ǠǡǢǣǤǥǦǧǨǩǪǫǬǭǮǯǰǱǲǳǴǵǶǷǸǹǺǻǼǽǾǿ */
	{ 0x01e0, "AaAaGgGgKkOoOoZzjDDdGgHWNnAaAaOo",
		  "..!!  vvvvcccc  v   //  ``oo!!  " },
	/*	   ȀȁȂȃȄȅȆȇȈȉȊȋȌȍȎȏȐȑȒȓȔȕȖȗȘșȚțȜȝȞȟ */
	{ 0x0200, "AaAaEeEeIiIiOoOoRrRrUuUuSsTtYyHh",
		  "                        ;;;;  vv" },
	/*	   ȠȡȢȣȤȥȦȧȨȩȪȫȬȭȮȯȰȱȲȳȴȵȶȷȸȹȺȻȼȽȾȿ */
	{ 0x0220, "NdUuZzAaEeOoOoOoOoYylntjdqACcLTs",
		  "      ..,,::~~....--            " },
	/*	   ɀɁɂɃɄɅɆɇɈɉɊɋɌɍɎɏɐɑɒɓɔɕɖɗɘəɚɛɜɝɞɟ */
	{ 0x0240, "z''BUVEeJjQqRrYyaaabocddeeeeeeej",
		  "                         !      " },
	/*	   ɠɡɢɣɤɥɦɧɨɩɪɫɬɭɮɯɰɱɲɳɴɵɶɷɸɹɺɻɼɽɾɿ */
	{ 0x0260, "ggGgyhhhiiIllllmmmnnNoOwfrrrrrrr",
		  "                                " },
	/*	   ʀʁʂʃʄʅʆʇʈʉʊʋʌʍʎʏʐʑʒʓʔʕʖʗʘʙʚʛʜʝʞʟ */
	{ 0x0280, "RRssjssttuuvvwyYzzzz'''C|BeGHjkL",
		  "                                " },
	/*	   ʠʡʢʣʤʥʦʧʨʩʪʫʬʭʮʯ */
	{ 0x02a0, "q''dddtttfll||hh",
		  "                " },
	/* Small capitals */
	{ 0x1d00, "AAaBCDDEeiJKLMNOOooooUooPRRTUuum",
		  "                                " },
	/* Latin Extended Additional, with Vietnamese from 1ea0 */
	{ 0x1e00, "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFf",
		  "  ..    ,,..    ,,  ----    ,,.." },
	{ 0x1e20, "GgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
		  "--..  ::,,    :://            //" },
	{ 0x1e40, "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRr",
		  "..  ..      ~~~~----//....      " },
	{ 0x1e60, "SsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
		  "..  //vv....            ~~--~~  " },
	{ 0x1e80, "WwWwWwWwWwXxXxYyZzZzZzhtwyasssSd",
		  "``//::..  ..::..^^     :oo !  ! " },
	{ 0x1ea0, "AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
		  "    ^^^^^^^^^^uuuuuuuuuu    ~~^^" },
	{ 0x1ec0, "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOo",
		  "^^^^^^^^        ^^^^^^^^^^//``  " },
	{ 0x1ee0, "OoOoUuUuUuUuUuUuUuYyYyYyYyLlVvYy",
		  "~~      //``  ~~  ``    ~~      " },
	/* Latin Extended-C */
	{ 0x2c60, "LlLPRatHhKkZzAMAAvWwvHhferoEjVSZ",
		  "                                " },
};

/* Rarer Cyrillic and polytonic Greek, over the letters that they are close to */
static const struct {
	u16 first;
	const u16 *plain;
} monolcd_extended[] = {
	/*	    ѠѡѢѣѤѥѦѧѨѩѪѫѬѭѮѯѰѱѲѳѴѵѶѷѸѹѺѻѼѽѾѿ */
	{ 0x0460, L"WwbbЭэЯяЯяЯяЯяΞξΨψΘθVvVvУуWwWwWw" },
	/*	    Ҁҁ҂       ҊҋҌҍҎҏҐґҒғҔҕҖҗҘҙҚқҜҝҞҟ */
	{ 0x0480, L"Чч????????ИиЬьРрГгГгГгЖжЗзКкКкКк" },
	/*	    ҠҡҢңҤҥҦҧҨҩҪҫҬҭҮүҰұҲҳҴҵҶҷҸҹҺһҼҽҾҿ */
	{ 0x04a0, L"КкНнГгПпХхСсТтYyYyХхЦцЧчЧчhhЧчЧч" },
	/*	    ӀӁӂӃӄӅӆӇӈӉӊӋӌӍӎӏӐӑӒӓӔӕӖӗӘәӚӛӜӝӞӟ */
	{ 0x04c0, L"IЖжКкЛлНнНнЧчМмlАаАаÆæЕеƏəƏəЖжЗз" },
	/*	    ӠӡӢӣӤӥӦӧӨөӪӫӬӭӮӯӰӱӲӳӴӵӶӷӸӹӺӻӼӽӾӿ */
	{ 0x04e0, L"ЗзИиИиОоΘθΘθЭэУуУуУуЧчГгЫыГгХхХх" },
	/* Greek Extended */
	{ 0x1f00, L"ααααάάααΑΑΑΑΆΆΑΑεεεεέέ??ΕΕΕΕΈΈ??" },
	{ 0x1f20, L"ηηηηήήηηΗΗΗΗΉΉΗΗιιιιίίιιΙΙΙΙΊΊΙΙ" },
	{ 0x1f40, L"οοοοόό??ΟΟΟΟΌΌ??υυυυύύυυ?Υ?Υ?Ύ?Υ" },
	{ 0x1f60, L"ωωωωώώωωΩΩΩΩΏΏΩΩαάεέηήιίοόυύωώ??" },
	{ 0x1f80, L"ααααάάααΑΑΑΑΆΆΑΑηηηηήήηηΗΗΗΗΉΉΗΗ" },
	{ 0x1fa0, L"ωωωωώώωωΩΩΩΩΏΏΩΩααααά?ααΑΑΑΆΑ'ι'" },
	{ 0x1fc0, L"''ηηή?ηηΕΈΗΉΗ'''ιιϊΐ??ιϊΙΙΙΊ?'''" },
	{ 0x1fe0, L"υυϋΰρρυϋΥΥΥΎΡ'''??ωωώ?ωωΟΌΩΏΩ''?" },
};

/* A character, then the several that stand in for it */
static const u16 monolcd_spellings[][1 + MONOLCD_MAX_SPELLING + 1] = {
	{ 0x2103, MONOLCD_DEGREE, 'C' },	/* ℃ */
	{ 0x2109, MONOLCD_DEGREE, 'F' },	/* ℉ */
	{ 0x2116, 'N', 'o' },			/* № */
	{ 0x2122, 'T', 'M' },			/* ™ */
	{ 0x2026, '.', '.', '.' },		/* … */
	{ 0x203c, '!', '!' },			/* ‼ */
	{ 0x2030, '%', 'o' },			/* ‰ */
	{ 0x2264, '<', '=' },			/* ≤ */
	{ 0x2265, '>', '=' },			/* ≥ */
	{ 0x2260, '!', '=' },			/* ≠ */
	{ 0x00bc, '1', '/', '4' },		/* ¼ */
	{ 0x00bd, '1', '/', '2' },		/* ½ */
	{ 0x00be, '3', '/', '4' },		/* ¾ */
	{ 0x2153, '1', '/', '3' },		/* ⅓ */
	{ 0x2154, '2', '/', '3' },		/* ⅔ */
	{ 0x2161, 'I', 'I' },			/* Ⅱ */
	{ 0x2162, 'I', 'I', 'I' },		/* Ⅲ */
	{ 0x2163, 'I', 'V' },			/* Ⅳ */
	{ 0xfb00, 'f', 'f' },			/* ﬀ */
	{ 0xfb01, 'f', 'i' },			/* ﬁ */
	{ 0xfb02, 'f', 'l' },			/* ﬂ */
	{ 0xfb03, 'f', 'f', 'i' },		/* ﬃ */
	{ 0xfb04, 'f', 'f', 'l' },		/* ﬄ */
	{ 0xfb05, 's', 't' },			/* ﬅ */
	{ 0xfb06, 's', 't' },			/* ﬆ */
};

bool monolcd_has_no_width(u32 c)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(monolcd_no_width) && c >= monolcd_no_width[i].first; i++) {
		if (c <= monolcd_no_width[i].last)
			return true;
	}

	return false;
}
EXPORT_SYMBOL_GPL(monolcd_has_no_width);

static u16 monolcd_difference(char sign)
{
	return sign ? monolcd_differences[strchr(monolcd_signs, sign) - monolcd_signs] : 0;
}

/**
 * monolcd_plainer() - take one step towards ASCII
 * @c: a character
 * @difference: set to what the step loses; see enum monolcd_difference
 *
 * Return: the plainer character, or 0 if there is none.
 */
u32 monolcd_plainer(u32 c, u16 *difference)
{
	const struct monolcd_kin *kin;
	unsigned int i, at;

	*difference = MONOLCD_SAME;
	if (c >= MONOLCD_FULL_WIDTH_FIRST && c <= MONOLCD_FULL_WIDTH_LAST)
		return c - MONOLCD_FULL_WIDTH_FIRST + '!';
	if (c >= MONOLCD_SPACES_FIRST && c <= MONOLCD_SPACES_LAST)
		return ' ';

	for (kin = monolcd_kin; kin < monolcd_kin + ARRAY_SIZE(monolcd_kin); kin++) {
		for (i = 0; i < kin->count; i++) {
			if (kin->chars[i] == c) {
				*difference = kin->difference;
				return kin->chars[kin->count + i];
			}
		}
	}

	if (c >= MONOLCD_HIRAGANA_FIRST && c <= MONOLCD_HIRAGANA_LAST)
		return c - MONOLCD_HIRAGANA_FIRST + MONOLCD_KATAKANA_FIRST;

	for (i = 0; i < ARRAY_SIZE(monolcd_latin); i++) {
		at = c - monolcd_latin[i].first;
		if (at < MONOLCD_BLOCK) {
			*difference = monolcd_difference(monolcd_latin[i].signs[at]);
			return monolcd_latin[i].plain[at];
		}
	}

	for (i = 0; i < ARRAY_SIZE(monolcd_extended); i++) {
		at = c - monolcd_extended[i].first;
		if (at < MONOLCD_BLOCK) {
			*difference = MONOLCD_CLOSE;
			return monolcd_extended[i].plain[at];
		}
	}

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_plainer);

/* Return: @letter with @mark, which has no width; @letter if the mark cannot be shown on it. */
u32 monolcd_join(u32 letter, u32 mark)
{
	const struct monolcd_latin *block;
	const struct monolcd_kin *kin;
	unsigned int i;

	for (kin = monolcd_kin; kin < monolcd_kin + ARRAY_SIZE(monolcd_kin); kin++) {
		for (i = 0; kin->difference == mark && i < kin->count; i++) {
			if (kin->chars[kin->count + i] == letter)
				return kin->chars[i];
		}
	}

	for (block = monolcd_latin; block < monolcd_latin + ARRAY_SIZE(monolcd_latin); block++) {
		for (i = 0; block->plain[i]; i++) {
			if (block->plain[i] == letter &&
			    monolcd_difference(block->signs[i]) == mark)
				return block->first + i;
		}
	}

	return letter;
}
EXPORT_SYMBOL_GPL(monolcd_join);

/* Return: the characters that spell @c out, ending in 0, such as °C for ℃; or NULL. */
const u16 *monolcd_spelling(u32 c)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(monolcd_spellings); i++) {
		if (monolcd_spellings[i][0] == c)
			return &monolcd_spellings[i][1];
	}

	return NULL;
}
EXPORT_SYMBOL_GPL(monolcd_spelling);

/**
 * monolcd_nearest() - show a character with ASCII and MONOLCD_DEGREE alone
 * @c: the character
 * @nearest: the result, which is '?' as a last resort
 *
 * Return: the length of @nearest, at least 1.
 */
unsigned int monolcd_nearest(u32 c, u8 nearest[MONOLCD_MAX_SPELLING])
{
	const u16 *spelling = monolcd_spelling(c);
	unsigned int len;
	u16 difference;

	if (spelling) {
		for (len = 0; spelling[len]; len++)
			nearest[len] = spelling[len];
		return len;
	}

	while (c > '~' && c != MONOLCD_DEGREE)
		c = monolcd_plainer(c, &difference);
	nearest[0] = c ?: '?';

	return 1;
}
EXPORT_SYMBOL_GPL(monolcd_nearest);
