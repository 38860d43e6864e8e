// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a small display needs to know of Unicode: which characters take no cell,
 * and a way from each of the others down to ASCII, such as ế, ê, e.
 *
 * The kernel is built with 16-bit wide characters, so L"" is an array of u16.
 */

#include <linux/kernel.h>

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

/* Each character of @fancy stands over its plainer one. None is in @fancy twice. */
static const struct monolcd_kin {
	u16 difference;
	const u16 *fancy;
	const u16 *plain;
} monolcd_kin[] = {
	/* Unicode's canonical decompositions of Latin, Greek, Cyrillic and kana */
	{ MONOLCD_GRAVE,
	  L"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầẰ",
	  L"AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâĂ" },
	{ MONOLCD_GRAVE,
	  L"ằỀềỒồỜờỪừỲỳἂἃἊἋἒἓἚἛἢἣἪἫἲἳἺἻ",
	  L"ăÊêÔôƠơƯưYyἀἁἈἉἐἑἘἙἠἡἨἩἰἱἸἹ" },
	{ MONOLCD_GRAVE,
	  L"ὂὃὊὋὒὓὛὢὣὪὫὰὲὴὶὸὺὼᾺῈῊῒῚῢῪῸῺ",
	  L"ὀὁὈὉὐὑὙὠὡὨὩαεηιουωΑΕΗϊΙϋΥΟΩ" },
	{ MONOLCD_ACUTE,
	  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘǴǵǺ",
	  L"AEIOUYaeiouyCcLlNnRrSsZzÜüGgÅ" },
	{ MONOLCD_ACUTE,
	  L"ǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώϓЃЌѓќḈḉḖ",
	  L"åÆæØøΑΕΗΙΟΥΩϊαεηιϋουωϒГКгкÇçĒ" },
	{ MONOLCD_ACUTE,
	  L"ḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấẮắẾếỐốỚớỨứ",
	  L"ēÏïKkMmÕõŌōPpŨũWwÂâĂăÊêÔôƠơƯư" },
	{ MONOLCD_ACUTE,
	  L"ἄἅἌἍἔἕἜἝἤἥἬἭἴἵἼἽὄὅὌὍὔὕὝὤὥὬὭ",
	  L"ἀἁἈἉἐἑἘἙἠἡἨἩἰἱἸἹὀὁὈὉὐὑὙὠὡὨὩ" },
	{ MONOLCD_CIRCUMFLEX,
	  L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑẬậỆệỘộ",
	  L"AEIOUaeiouCcGgHhJjSsWwYyZzẠạẸẹỌọ" },
	{ MONOLCD_TILDE,
	  L"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ",
	  L"ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯưYy" },
	{ MONOLCD_MACRON,
	  L"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳӢӣӮӯḠḡḸḹṜṝᾱᾹῑῙῡῩ",
	  L"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯYyИиУуGgḶḷṚṛαΑιΙυΥ" },
	{ MONOLCD_BREVE,
	  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝẶặᾰᾸῐῘῠῨ",
	  L"AaEeGgIiOoUuУИиуЖжАаЕеȨȩẠạαΑιΙυΥ" },
	{ MONOLCD_DOT_ABOVE,
	  L"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ",
	  L"CcEeGgIZzAaOoBbDdFfHhMmNnPpRrSsŚśŠšṢṣTtWwXxYyſ" },
	{ MONOLCD_DIAERESIS,
	  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋϔЁЇёїӒӓӚӛӜӝ",
	  L"AEIOUaeiouyYΙΥιυϒЕІеіАаӘәЖж" },
	{ MONOLCD_DIAERESIS,
	  L"ӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧṎṏṺṻẄẅẌẍẗ",
	  L"ЗзИиОоӨөЭэУуЧчЫыHhÕõŪūWwXxt" },
	{ 0x0309,
	  L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ",
	  L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy" },
	{ MONOLCD_RING, L"ÅåŮůẘẙ", L"AaUuwy" },
	{ MONOLCD_DOUBLE_ACUTE, L"ŐőŰűӲӳ", L"OoUuУу" },
	{ MONOLCD_CARON,
	  L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧǨǩǮǯǰȞȟ",
	  L"CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGgKkƷʒjHh" },
	{ 0x030f, L"ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ", L"AaEeIiOoRrUuѴѵ" },
	{ 0x0311, L"ȂȃȆȇȊȋȎȏȒȓȖȗ", L"AaEeIiOoRrUu" },
	{ 0x0313, L"ἀἈἐἘἠἨἰἸὀὈὐὠὨῤ", L"αΑεΕηΗιΙοΟυωΩρ" },
	{ 0x0314,
	  L"ἁἉἑἙἡἩἱἹὁὉὑὙὡὩῥῬ",
	  L"αΑεΕηΗιΙοΟυΥωΩρΡ" },
	{ 0x031b, L"ƠơƯư", L"OoUu" },
	{ MONOLCD_DOT_BELOW,
	  L"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ",
	  L"BbDdHhKkLlMmNnRrSsTtVvWwZzAaEeIiOoƠơUuƯưYy" },
	{ 0x0324, L"Ṳṳ", L"Uu" },
	{ 0x0325, L"Ḁḁ", L"Aa" },
	{ MONOLCD_COMMA_BELOW, L"ȘșȚț", L"SsTt" },
	{ MONOLCD_CEDILLA,
	  L"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ",
	  L"CcGgKkLlNnRrSsTtEeDdHh" },
	{ MONOLCD_OGONEK, L"ĄąĘęĮįŲųǪǫ", L"AaEeIiUuOo" },
	{ 0x032d, L"ḒḓḘḙḼḽṊṋṰṱṶṷ", L"DdEeLlNnTtUu" },
	{ 0x032e, L"Ḫḫ", L"Hh" },
	{ 0x0330, L"ḚḛḬḭṴṵ", L"EeIiUu" },
	{ 0x0331, L"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ", L"BbDdKkLlNnRrTtZzh" },
	{ 0x0342,
	  L"ἆἇἎἏἦἧἮἯἶἷἾἿὖὗὟὦὧὮὯᾶῆῖῗῦῧῶ",
	  L"ἀἁἈἉἠἡἨἩἰἱἸἹὐὑὙὠὡὨὩαηιϊυϋω" },
	{ 0x0345,
	  L"ᾀᾁᾂᾃᾄᾅᾆᾇᾈᾉᾊᾋᾌᾍᾎᾏᾐᾑᾒᾓᾔ",
	  L"ἀἁἂἃἄἅἆἇἈἉἊἋἌἍἎἏἠἡἢἣἤ" },
	{ 0x0345,
	  L"ᾕᾖᾗᾘᾙᾚᾛᾜᾝᾞᾟᾠᾡᾢᾣᾤᾥᾦᾧᾨᾩ",
	  L"ἥἦἧἨἩἪἫἬἭἮἯὠὡὢὣὤὥὦὧὨὩ" },
	{ 0x0345,
	  L"ᾪᾫᾬᾭᾮᾯᾲᾳᾴᾷᾼῂῃῄῇῌῲῳῴῷῼ",
	  L"ὪὫὬὭὮὯὰαάᾶΑὴηήῆΗὼωώῶΩ" },
	{ MONOLCD_VOICED,
	  L"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギ",
	  L"かきくけこさしすせそたちつてとはひふへほうゝカキ" },
	{ MONOLCD_VOICED,
	  L"グゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺ",
	  L"クケコサシスセソタチツテトハヒフヘホウワヰヱヲ" },
	{ MONOLCD_SEMI_VOICED,
	  L"ぱぴぷぺぽパピプペポ",
	  L"はひふへほハヒフヘホ" },
	{ MONOLCD_SAME,
	  L"\u1f71\u1f73\u1f75\u1f77\u1f79\u1f7b\u1f7d\u1fbb\u1fbe\u1fc9\u1fcb",
	  L"άέήίόύώΆιΈΉ" },
	{ MONOLCD_SAME,
	  L"\u1fd3\u1fdb\u1fe3\u1feb\u1ff9\u1ffb\u2126\u212a\u212b\u037e\u0387",
	  L"ΐΊΰΎΌΏΩKÅ;·" },

	/* Greek */
	{ MONOLCD_SAME,
	  L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧονμϹϲϳͿϜϺ",
	  L"ABEZHIKMNOPTYXovµCcjJFM" },
	{ MONOLCD_CLOSE, L"ικρυχϐϑϒϕϖϰϱϴϵ", L"ikpuxβθYφπκρΘε" },
	{ MONOLCD_ROUGH,
	  L"ΓΔΘΛΞΠΣΦΨΩαβγδεζηθλξπςστφψω",
	  L"GDOLXPSFYOabydezn8lxpsotfyw" },
	/* Cyrillic. A stand-in goes by shape, as it is read among look-alikes. */
	{ MONOLCD_SAME,
	  L"АВЕЅІЈКМНОРСТХаеѕіјорсухГПФҮһӀӏԚԛԜԝӔӕӘәӨѲ",
	  L"ABESIJKMHOPCTXaesijopcyxΓΠΦYhIlQqWwÆæƏəΘΘ" },
	{ MONOLCD_CLOSE, L"УвзкмнтьҐґЄєЋћЂђөѳү", L"YB3KMHTbГгEehhЋћθθy" },
	{ MONOLCD_ROUGH,
	  L"БДЖЗИЛЦЧШЩЪЫЬЭЮЯЉЊЏбгджилпфцчшщъыэюяљњџѢѣѴѵ",
	  L"6D*3NJU4WWbbb3URJHU6rd*unnfu4wwbb3urjHubbVv" },
	{ MONOLCD_CLOSE,
	  L"ѠѡѤѥѦѧѨѩѪѫѬѭѮѯѰѱѸѹѺѻѼѽѾѿҀҁҊҋҌҍҎҏҒ",
	  L"WwЭэЯяЯяЯяЯяΞξΨψУуWwWwWwЧчИиЬьРрГ" },
	{ MONOLCD_CLOSE,
	  L"ғҔҕҖҗҘҙҚқҜҝҞҟҠҡҢңҤҥҦҧҨҩҪҫҬҭҰұҲҳҴҵ",
	  L"гГгЖжЗзКкКкКкКкНнГгПпХхСсТтҮүХхЦц" },
	{ MONOLCD_CLOSE,
	  L"ҶҷҸҹҺҼҽҾҿӃӄӅӆӇӈӉӊӋӌӍӎӠӡӶӷӺӻӼӽӾӿ",
	  L"ЧчЧчhЧчЧчКкЛлНнНнЧчМмЗзГгГгХхХх" },
	/* Latin letters that do not decompose */
	{ MONOLCD_SAME, L"ĐƉĸǃǀ", L"ÐÐк!|" },
	{ MONOLCD_ROUGH, L"ÆÞßæðþĲĳŒœŊŋƏəſẞ", L"APsadpIiOoNnEesS" },
	{ MONOLCD_CLOSE,
	  L"ÐØøđĦħıĿŀŁłŉŦŧƀƁƂƃƄƅƆƇƈƊƋƌƍƎƐƑƒƓƔƕƖƗƘƙƚƛ",
	  L"DOodHhiLlLlnTtbBBb66OCcDDddEEFfGGhIIKkll" },
	{ MONOLCD_CLOSE,
	  L"ƜƝƞƟƢƣƤƥƦƧƨƩƪƫƬƭƮƱƲƳƴƵƶƷƸƹƺƻƼƽƾƿǁǂǄǅǆǇǈǉ",
	  L"MNnOOoPpR22SStTtTUVYyZzZZzz255'W||DDdLLl" },
	{ MONOLCD_CLOSE,
	  L"ǊǋǌǝǤǥǱǲǳǶǷȜȝȠȡȢȣȤȥȴȵȶȷȸȹȺȻȼȽȾȿɀɁɂɃɄɅɆɇɈ",
	  L"NNneGgDDdHWYyNdUuZzlntjdqACcLTsz''BUVEeJ" },
	{ MONOLCD_CLOSE,
	  L"ɉɊɋɌɍɎɏɐɑɒɓɔɕɖɗɘɚɛɜɝɞɟɠɡɢɣɤɥɦɧɨɩɪɫɬɭɮɯɰɱ",
	  L"jQqRrYyaaabocddeeeeeejggGgyhhhiiIllllmmm" },
	{ MONOLCD_CLOSE,
	  L"ɲɳɴɵɶɷɸɹɺɻɼɽɾɿʀʁʂʃʄʅʆʇʈʉʊʋʌʍʎʏʐʑʒʓʔʕʖʗʘʙ",
	  L"nnNoOwfrrrrrrrRRssjssttuuvvwyYzzzz'''C|B" },
	{ MONOLCD_CLOSE,
	  L"ʚʛʜʝʞʟʠʡʢʣʤʥʦʧʨʩʪʫʬʭʮʯᴀᴁᴂᴃᴄᴅᴆᴇᴈᴉᴊᴋᴌᴍᴎᴏᴐᴑ",
	  L"eGHjkLq''dddtttfll||hhAAaBCDDEeiJKLMNOOo" },
	{ MONOLCD_CLOSE,
	  L"ᴒᴓᴔᴕᴖᴗᴘᴙᴚᴛᴜᴝᴞᴟᴠᴡᴢẚẜẝẟỺỻỼỽỾỿⱠⱡⱢⱣⱤⱥⱦⱧⱨⱩⱪⱫⱬ",
	  L"oooUooPRRTUuumVWZassdLlVvYyLlLPRatHhKkZz" },
	{ MONOLCD_CLOSE,
	  L"ⱭⱮⱯⱰⱱⱲⱳⱴⱵⱶⱷⱸⱹⱺⱻⱼⱾⱿꞋꞌꞍꞪꞫꞬꞭꞮꞲꞳꞴꞵꞶꞷꞸꞹ",
	  L"AMAAvWwvHhferoEjSZ''HHEGLIJXBbWwUu" },

	/* Kana that have no half-width form */
	{ MONOLCD_CLOSE, L"ヮヰヱヵヶ", L"ワイエカケ" },
	/* Punctuation and symbols */
	{ MONOLCD_SAME, L"\u00a0\u1680\u2028\u2029\u202f\u205f\u3000", L"       " },
	{ MONOLCD_SAME,
	  L"‐‑‒–—―−⁃─━│┃¦∣⁄∕∗∶‹›⟨⟩〈〉˂˃ˆ",
	  L"----------||||//*:<><><><>^" },
	{ MONOLCD_SAME,
	  L"‘’‚‛′‵´ʹʻʼʽʾʿˈ\u0374΄“”„‟″ʺ〝〞",
	  L"''''''''''''''''\"\"\"\"\"\"\"\"" },
	{ MONOLCD_SAME,
	  L"˚∘◦∙⋅●∆∑∏∅⌀˜∼〜￠￡￥₤✕✖",
	  L"°°°··•ΔΣΠØØ~~~¢£¥£××" },
	{ MONOLCD_SAME,
	  L"⇐⇑⇒⇓⬅⬆➡⬇➔➜►◄❤♡♬♩✔☆",
	  L"←↑→↓←↑→↓→→▶◀♥♥♫♪✓★" },
	{ MONOLCD_CLOSE,
	  L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ₀₁₂₃₄₅₆₇₈₉ªºℓ",
	  L"0123456789+-n0123456789aol" },
	{ MONOLCD_CLOSE,
	  L"¡¿«»·×•…¨¸¯‾、。「」『』【】・ー",
	  L"!?<>.x*.\",--,.[][][]·-" },
	{ MONOLCD_CLOSE, L"┌┐└┘├┤┬┴┼═║ⅠⅤⅩ", L"+++++++++=|IVX" },
	{ MONOLCD_ROUGH,
	  L"\\~¢£¤¥€₽₹₴₺₩§¶©®°±µ¬÷†≈≤≥≠√",
	  L"/-cL*YEPRSLWSPCRo+u-/+~<>#V" },
	{ MONOLCD_ROUGH,
	  L"←↑→↓↔↕▲▶▼◀■□○★♥♪♫♭♯✓✗",
	  L"<^>v-|^>v<#Oo**ddb#vx" },
	{ MONOLCD_ROUGH,
	  L"▀▁▂▃▄▅▆▇█▊▌▍▏▐░▒▓",
	  L"\"__--==####|||.:#" },
	{ MONOLCD_SAME, L"▉▋▎", L"▊▌▏" },
};

/* A character, then the several that stand in for it */
static const u16 monolcd_spellings[][1 + MONOLCD_MAX_SPELLING + 1] = {
	L"℃°C", L"℉°F", L"№No", L"™TM", L"…...", L"‼!!", L"‰%o",
	L"≤<=", L"≥>=", L"≠!=", L"¼1/4", L"½1/2", L"¾3/4", L"⅓1/3", L"⅔2/3",
	L"ⅡII", L"ⅢIII", L"ⅣIV",
	L"ﬀff", L"ﬁfi", L"ﬂfl", L"ﬃffi", L"ﬄffl", L"ﬅst", L"ﬆst",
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
	unsigned int i;

	*difference = MONOLCD_SAME;
	if (c >= MONOLCD_FULL_WIDTH_FIRST && c <= MONOLCD_FULL_WIDTH_LAST)
		return c - MONOLCD_FULL_WIDTH_FIRST + '!';
	if (c >= MONOLCD_SPACES_FIRST && c <= MONOLCD_SPACES_LAST)
		return ' ';

	for (kin = monolcd_kin; kin < monolcd_kin + ARRAY_SIZE(monolcd_kin); kin++) {
		for (i = 0; kin->fancy[i]; i++) {
			if (kin->fancy[i] == c) {
				*difference = kin->difference;
				return kin->plain[i];
			}
		}
	}

	if (c >= MONOLCD_HIRAGANA_FIRST && c <= MONOLCD_HIRAGANA_LAST)
		return c - MONOLCD_HIRAGANA_FIRST + MONOLCD_KATAKANA_FIRST;

	return 0;
}

static u32 monolcd_compose(u32 letter, u32 mark)
{
	const struct monolcd_kin *kin;
	unsigned int i;

	for (kin = monolcd_kin; kin < monolcd_kin + ARRAY_SIZE(monolcd_kin); kin++) {
		for (i = 0; kin->difference == mark && kin->plain[i]; i++) {
			if (kin->plain[i] == letter)
				return kin->fancy[i];
		}
	}

	return 0;
}

/* Return: @letter with @mark, which has no width; @letter if no character is both. */
u32 monolcd_join(u32 letter, u32 mark)
{
	u32 joined = monolcd_compose(letter, mark);
	u16 first_mark;
	u32 base;

	if (joined)
		return joined;

	/* Vietnamese keyboards put the dot under ê, where Unicode puts the hat on ẹ. */
	base = monolcd_plainer(letter, &first_mark);
	if (monolcd_has_no_width(first_mark))
		joined = monolcd_compose(monolcd_compose(base, mark), first_mark);

	return joined ?: letter;
}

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
