/* Spells each character in LaTeX, and estimates its width. */
#include "publish/latex_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "text/encoding.h"

/* In each list, a word is a character and then its spelling. */
static const char greek[] =
    " αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa"
    " ϰvarkappa λlambda μmu µmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon"
    " φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi"
    " ΨPsi ΩOmega ";
static const char symbols[] =
    " ≤\\le ≥\\ge ⩽\\leqslant ⩾\\geqslant ≠\\ne ≈\\approx ≃\\simeq ≅\\cong ∼\\sim ≡\\equiv"
    " ≍\\asymp ∝\\propto ≪\\ll ≫\\gg ≲\\lesssim ≳\\gtrsim ∈\\in ∉\\notin ⊂\\subset ⊆\\subseteq"
    " ⊃\\supset ⊇\\supseteq ∪\\cup ∩\\cap ∅\\emptyset →\\to ←\\leftarrow ↔\\leftrightarrow"
    " ↦\\mapsto ⇒\\Rightarrow ⇐\\Leftarrow ⇔\\Leftrightarrow ↑\\uparrow ↓\\downarrow ±\\pm"
    " ∓\\mp ×\\times ÷\\div ·\\cdot ⋅\\cdot ∗\\ast ∘\\circ •\\bullet ∞\\infty ∂\\partial"
    " ∇\\nabla ∆\\Delta ∑\\Sigma ∏\\Pi ∫\\smallint √\\surd ∀\\forall ∃\\exists ¬\\neg ∧\\wedge"
    " ∨\\vee ⊥\\perp ‖\\| ∥\\| ⟨\\langle ⟩\\rangle ⌊\\lfloor ⌋\\rfloor ⌈\\lceil ⌉\\rceil"
    " ℓ\\ell ℜ\\Re ℑ\\Im ℝ\\mathbb{R} ℂ\\mathbb{C} ℕ\\mathbb{N} ℤ\\mathbb{Z} ℚ\\mathbb{Q}"
    " ½\\tfrac12 ¼\\tfrac14 ¾\\tfrac34 ✓\\checkmark §\\mathsection ‡\\ddagger \u2126\\Omega οo ";
static const char small_symbols[] =
    " −- †^\\dagger °^\\circ ′' ″'' ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁿ^n ₀_0"
    " ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ₊_+ ₋_- ₙ_n ₖ_k ";
static const char in_prose[] =
    " ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX –-- —--- ‐- ‑- ‘{`} ’' “{``} ”'' „,, «{``} »''"
    " …\\dots{} ¡{!`} ¿{?`} ";
static const char special[] =
    " \\\\textbackslash{} ~\\textasciitilde{} <\\textless{} >\\textgreater{} %\\% &\\& #\\# ";
/* The codes by number avoid fonts that a small installation of TeX has only as bitmaps. */
static const char narrow_special[] =
    " ^\\textasciicircum{} |\\textbar{} `\\`{} \"\\texttt{\\char34} ${\\char36} _\\_ {\\{ }\\}"
    " [{[} *{*} ";
/* LaTeX builds these from its default fonts by itself. */
static const char accented[] = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
                               "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıĽľŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŸŹźŻżŽž";

static const double typewriter_width = 0.53, symbol_width = 1.05;

static const struct {
    const char *spellings, *opening, *closing;
    double width;
} alphabets[] = {
    {greek, "$\\", "$", 0.85}, {symbols, "$", "$", 1.05}, {small_symbols, "$", "$", 0.78},
    {in_prose, "", "", 1.2},   {special, "", "", 0.84},   {narrow_special, "", "", 0.53},
};

bool latex_is_greek(const char *name)
{
    const char *at = greek;
    while ((at = strstr(at + 1, name)) && (is_letter(at[-1]) || at[strlen(name)] != ' '))
        continue;
    return at != NULL;
}

double latex_width(char c)
{
    static const struct {
        const char *characters;
        double width;
    } classes[] = {
        {"il.,:;!']", 0.28},   {"fj-", 0.34}, {"cerstzI()", 0.45}, {"0123456789/?ago", 0.5},
        {"bdhknpquvxy", 0.56}, {"MW", 1.03},  {"m", 0.84}};
    for (long k = 0; k < COUNT_OF(classes); k++)
        if (strchr(classes[k].characters, c))
            return classes[k].width;
    return 0.79;
}

static bool add_spelled(latex_line *line, const char *character)
{
    char *start = text_format(" %s", character);
    const char *word = NULL;
    for (long a = 0; a < COUNT_OF(alphabets) && !word; a++) {
        word = strstr(alphabets[a].spellings, start);
        if (!word ||
            is_continuation_byte(word[strlen(start)])) { /* a stray byte starts no character */
            word = NULL;
            continue;
        }
        word += strlen(start);
        char *code = text_format("%s%.*s%s", alphabets[a].opening, (int)strcspn(word, " "), word,
                                 alphabets[a].closing);
        latex_put(line, code, alphabets[a].width);
        free(code);
    }
    free(start);
    return word != NULL;
}

static void add_unknown(latex_line *line, const char *character)
{
    static bool has_noted;
    const size_t length = strlen(character);
    unsigned long number = (unsigned char)character[0] & (0xffU >> (length > 1 ? length + 1 : 0));
    for (size_t k = 1; k < length; k++)
        number = number << 6 | ((unsigned char)character[k] & 0x3fU);
    char *code = text_format("{[U+%04lX]}", number);
    latex_put(line, code, 6);
    if (!has_noted)
        fprintf(stderr,
                "note: pdflatex has no U+%04lX; the LaTeX tables give such characters by "
                "their numbers\n",
                number);
    has_noted = true;
    free(code);
}

static void add_variable(latex_line *line, char letter)
{
    const char code[] = {'$', letter, '$', '\0'};
    latex_put(line, code, symbol_width);
}

static void add_ascii(latex_line *line, const char *at, bool is_typewriter)
{
    const char code[] = {*at, '\0'};
    const double width = is_typewriter ? typewriter_width : latex_width(*at);
    const bool is_inside_word = line->piece > 0 && is_letter(at[1]);
    if (*at <= ' ' || *at > '~') {
        /* A space vanishes at a break, and is wider after a full stop. */
        buffer_add(&line->code, " ");
        line->width += is_typewriter ? 2 * typewriter_width : 0.45;
        line->piece = 0;
    } else if (*at == '-' && is_inside_word && !is_typewriter) {
        latex_end_piece(line, code, width);
    } else {
        latex_put(line, code, width);
        if (*at == '/' && is_inside_word)
            latex_end_piece(line, "\\allowbreak ", 0);
    }
}

static void add_character(latex_line *line, const char *at, size_t length, bool is_typewriter)
{
    char *character = text_format("%.*s", (int)length, at);
    if (!add_spelled(line, character)) {
        if ((unsigned char)*at < 0x80)
            add_ascii(line, at, is_typewriter);
        else if (length > 1 && strstr(accented, character))
            latex_put(line, character, symbol_width);
        else
            add_unknown(line, character);
    }
    free(character);
}

/* A folder's name need not be UTF-8; a stray byte then counts as a character. */
static size_t character_length(const char *text)
{
    size_t length = 1;
    while ((unsigned char)text[0] >= 0xc0 && length < 4 && is_continuation_byte(text[length]))
        length++;
    return length;
}

void latex_add_text(latex_line *line, const char *text, latex_style style)
{
    buffer_add(&line->code, style == LATEX_TYPEWRITER ? "\\texttt{" : "");
    bool is_marked = false;
    for (long count = 0; *text && count < LATEX_LONGEST_TEXT; count++) {
        const size_t length = character_length(text);
        if (style == LATEX_MARKED && *text == '$')
            is_marked = !is_marked;
        else if (is_marked && is_letter(*text))
            add_variable(line, *text);
        else
            add_character(line, text, length, style == LATEX_TYPEWRITER);
        text += length;
    }
    buffer_add(&line->code, style == LATEX_TYPEWRITER ? "}" : "");
    if (*text)
        latex_put(line, "{[\\dots]}", 2);
}
