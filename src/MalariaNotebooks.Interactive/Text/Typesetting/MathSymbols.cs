using System.Globalization;

namespace MalariaNotebooks.Interactive;

/// <summary>The signs that LaTeX names, each with the character that the fonts have for it.</summary>
internal static class MathSymbols
{
    public const string Integrals = "∫∬∭∮";

    // Each word is a name followed by its character.
    private static readonly (Atom Atom, string Words)[] Lists =
    [
        (
            Atom.Ordinary,
            """
            alphaα betaβ gammaγ deltaδ epsilonϵ varepsilonε zetaζ etaη thetaθ varthetaϑ iotaι kappaκ varkappaϰ lambdaλ
            muμ nuν xiξ omicronο piπ varpiϖ rhoρ varrhoϱ sigmaσ varsigmaς tauτ upsilonυ phiϕ varphiφ chiχ psiψ omegaω
            GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ UpsilonΥ PhiΦ PsiΨ OmegaΩ infty∞ partial∂ nabla∇ ellℓ hbarℏ
            forall∀ exists∃ nexists∄ emptyset∅ varnothing∅ neg¬ lnot¬ top⊤ bot⊥ prime′ alephℵ wp℘ Reℜ Imℑ angle∠
            triangle△ square□ Box□ blacksquare■ checkmark✓ diamondsuit♢ lozenge◊ bigstar★ degree° backslash\ vert∣
            Vert∥ |∥ vdots⋮ ## $$ %% && __ S§ P¶ dag† ddag‡ pounds£ surd√ complement∁
            digammaϝ hslashℏ bethℶ ethð mho℧ measuredangle∡ Diamond◊ blacklozenge⧫ blacktriangle▲ blacktriangledown▼
            triangledown▽ clubsuit♣ heartsuit♡ spadesuit♠ flat♭ sharp♯ natural♮ backprime‵ maltese✠ yen¥
            """
        ),
        (
            Atom.Binary,
            """
            times× cdot⋅ div÷ pm± mp∓ ast∗ star⋆ circ∘ bullet∙ cap∩ cup∪ setminus∖ smallsetminus∖ wedge∧ land∧ vee∨
            lor∨ oplus⊕ ominus⊖ otimes⊗ odot⊙ oslash⊘ dagger† ddagger‡ diamond⋄ sqcup⊔ sqcap⊓ uplus⊎ intercal⊺
            triangleleft◃ triangleright▹ bigtriangleup△ bigtriangledown▽ amalg⨿ wr≀ ltimes⋉ rtimes⋊ boxplus⊞ boxminus⊟
            boxtimes⊠ boxdot⊡ dotplus∔ circledast⊛ circledcirc⊚ centerdot⋅ veebar⊻ barwedge⊼ lhd⊲ rhd⊳
            """
        ),
        (
            Atom.Relation,
            """
            le≤ leq≤ ge≥ geq≥ lt< gt> leqslant⩽ geqslant⩾ leqq≦ geqq≧ ll≪ gg≫ approx≈ sim∼ simeq≃ cong≅ equiv≡
            propto∝ asymp≍ doteq≐ triangleq≜ lesssim≲ gtrsim≳ lessgtr≶ gtrless≷ gtreqless⋛ lesseqgtr⋚ nless≮ ngtr≯
            nleq≰ ngeq≱ prec≺ succ≻ preceq⪯ succeq⪰ in∈ ni∋ subset⊂ supset⊃ subseteq⊆ supseteq⊇ subsetneq⊊
            supsetneq⊋ nsubseteq⊈ mid∣ nmid∤ parallel∥ perp⊥ vdash⊢ models⊨ therefore∴ because∵ to→ rightarrow→
            gets← leftarrow← leftrightarrow↔ Rightarrow⇒ Leftarrow⇐ Leftrightarrow⇔ longrightarrow⟶ longleftarrow⟵
            longleftrightarrow⟷ Longrightarrow⟹ Longleftarrow⟸ Longleftrightarrow⟺ mapsto↦ longmapsto⟼ uparrow↑
            downarrow↓ updownarrow↕ Uparrow⇑ Downarrow⇓ nearrow↗ searrow↘ swarrow↙ nwarrow↖ hookrightarrow↪
            rightleftharpoons⇌ rightleftarrows⇄ leftrightarrows⇆ rightharpoonup⇀ rightsquigarrow⇝ leadsto⇝
            nrightarrow↛ nRightarrow⇏ dashrightarrow⇢ dashleftarrow⇠ nleftarrow↚ nLeftarrow⇍ nleftrightarrow↮
            nLeftrightarrow⇎ Updownarrow⇕ hookleftarrow↩ leftharpoonup↼ leftharpoondown↽ rightharpoondown⇁
            leftrightharpoons⇋ rightrightarrows⇉ leftleftarrows⇇ twoheadrightarrow↠ twoheadleftarrow↞ rightarrowtail↣
            curvearrowright↷ curvearrowleft↶ circlearrowright↻ circlearrowleft↺ upuparrows⇈ downdownarrows⇊
            restriction↾ upharpoonright↾ lll⋘ ggg⋙ lessapprox⪅ gtrapprox⪆ approxeq≊ eqsim≂ backsim∽ nsim≁ ncong≆
            thicksim∼ thickapprox≈ lneq⪇ gneq⪈ lneqq≨ gneqq≩ eqslantless⪕ eqslantgtr⪖ lessdot⋖ gtrdot⋗ circeq≗
            doteqdot≑ fallingdotseq≒ risingdotseq≓ preccurlyeq≼ succcurlyeq≽ precsim≾ succsim≿ nprec⊀ nsucc⊁
            sqsubset⊏ sqsupset⊐ sqsubseteq⊑ sqsupseteq⊒ Subset⋐ Supset⋑ subseteqq⫅ supseteqq⫆ subsetneqq⫋ nsupseteq⊉
            owns∋ nparallel∦ dashv⊣ vDash⊨ Vdash⊩ nvdash⊬ bowtie⋈ Join⋈ smile⌣ frown⌢ varpropto∝ multimap⊸ pitchfork⋔
            vartriangleleft⊲ vartriangleright⊳ trianglelefteq⊴ trianglerighteq⊵ blacktriangleright▶ blacktriangleleft◀
            lesseqqgtr⪋ gtreqqless⪌ npreceq⋠ nsucceq⋡ supsetneqq⫌ leftrightsquigarrow↭ unlhd⊴ unrhd⊵ between≬ eqcirc≖
            """
        ),
        (Atom.Open, "{{ lbrace{ lbrack[ lparen( langle⟨ lfloor⌊ lceil⌈ lvert∣ lVert∥"),
        (Atom.Close, "}} rbrace} rbrack] rparen) rangle⟩ rfloor⌋ rceil⌉ rvert∣ rVert∥"),
        (Atom.Punctuation, "colon: cdotp⋅"),
        (Atom.Inner, "ldots… dotsc… dotso… cdots⋯ dotsb⋯ dotsm⋯ ddots⋱"),
        (
            Atom.Operator,
            """
            sum∑ prod∏ coprod∐ bigcup⋃ bigcap⋂ bigoplus⨁ bigotimes⨂ bigodot⨀ biguplus⨄ bigsqcup⨆ bigvee⋁ bigwedge⋀ int∫
            intop∫ smallint∫ iint∬ iiint∭ oint∮
            """
        ),
    ];

    private static readonly Dictionary<string, (Atom, char)> Signs = Read();

    public static IEnumerable<char> Characters => Signs.Values.Select(sign => sign.Item2);

    /// <summary>Commands that are short for other commands.</summary>
    public static Dictionary<string, string> Macros { get; } =
        new()
        {
            [@"\ne"] = @"\not=",
            [@"\neq"] = @"\not=",
            ["≠"] = @"\not=",
            [@"\notin"] = @"\not\in",
            ["∉"] = @"\not\in",
            [@"\iff"] = @"\mathrel{\;\Longleftrightarrow\;}",
            [@"\implies"] = @"\mathrel{\;\Longrightarrow\;}",
            [@"\impliedby"] = @"\mathrel{\;\Longleftarrow\;}",
            [@"\coloneqq"] = @"\mathrel{:=}",
            [@"\eqqcolon"] = @"\mathrel{=:}",
            [@"\bmod"] = @"\mathbin{\mathrm{mod}}",
            [@"\mod"] = @"{\quad\mathrm{mod}\;}",
            [@"\liminf"] = @"\operatorname*{lim\,inf}",
            [@"\limsup"] = @"\operatorname*{lim\,sup}",
            [@"\argmax"] = @"\operatorname*{arg\,max}",
            [@"\argmin"] = @"\operatorname*{arg\,min}",
            [@"\R"] = @"\mathbb{R}",
            [@"\N"] = @"\mathbb{N}",
            [@"\Z"] = @"\mathbb{Z}",
            [@"\mathstrut"] = @"\vphantom{(}",
            [@"\nonumber"] = "{}",
            [@"\notag"] = "{}",
            [@"\allowbreak"] = "{}",
        };

    /// <summary>Spaces, in eighteenths of an em.</summary>
    public static Dictionary<string, int> Spaces { get; } =
        new()
        {
            [@"\!"] = -3,
            [@"\,"] = 3,
            [@"\thinspace"] = 3,
            [@"\:"] = 4,
            [@"\>"] = 4,
            [@"\;"] = 5,
            [@"\ "] = 6,
            ["~"] = 6,
            [@"\enspace"] = 9,
            [@"\quad"] = 18,
            [@"\qquad"] = 36,
        };

    public static Dictionary<string, char> Accents { get; } =
        Words("hatˆ barˉ dot˙ ddot¨ tilde˜ vec\u20D7 checkˇ breve˘ acuteˊ graveˋ mathring˚")
            .ToDictionary(word => @"\" + word[..^1], word => word[^1]);

    /// <summary>The fonts that commands choose for maths.</summary>
    public static Dictionary<string, string> Fonts { get; } =
        Choices(
            """
            mathrm=Main-Regular mathup=Main-Regular mathbf=Main-Bold mathit=Main-Italic mathnormal=Math-Italic
            mathsf=SansSerif-Regular mathtt=Typewriter-Regular mathcal=Caligraphic-Regular mathscr=Script-Regular
            mathfrak=Fraktur-Regular mathbb=AMS-Regular boldsymbol=Math-BoldItalic bm=Math-BoldItalic
            pmb=Math-BoldItalic
            """
        );

    /// <summary>The fonts that commands choose for the rest of a group.</summary>
    public static Dictionary<string, string> FontSwitches { get; } =
        Choices(
            """
            rm=Main-Regular bf=Main-Bold it=Main-Italic cal=Caligraphic-Regular sf=SansSerif-Regular
            tt=Typewriter-Regular
            """
        );

    /// <summary>How much the commands that choose a size magnify the rest of a group.</summary>
    public static Dictionary<string, double> Sizes { get; } =
        Choices(
                """
                tiny=0.5 scriptsize=0.7 footnotesize=0.8 small=0.9 normalsize=1 large=1.2 Large=1.44 LARGE=1.728
                huge=2.074 Huge=2.488
                """
            )
            .ToDictionary(size => size.Key, size => double.Parse(size.Value, CultureInfo.InvariantCulture));

    /// <summary>The commands that set what is before them in a group over what is after.</summary>
    public static HashSet<string> Infixes { get; } = [@"\over", @"\choose", @"\atop"];

    /// <summary>The fonts that commands choose for words.</summary>
    public static Dictionary<string, string> TextFonts { get; } =
        Choices(
            """
            text=Main-Regular textrm=Main-Regular textnormal=Main-Regular textup=Main-Regular mbox=Main-Regular
            textbf=Main-Bold textit=Main-Italic emph=Main-Italic textsf=SansSerif-Regular texttt=Typewriter-Regular
            """
        );

    public static HashSet<string> Functions { get; } =
    [
        .. Words("sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan exp ln log lg arg deg dim ker hom"),
        .. Words("cosec cotg ctg tg arctg ch sh th"),
    ];

    public static HashSet<string> FunctionsWithLimits { get; } = [.. Words("lim max min sup inf det gcd Pr")];

    /// <summary>What a command or a typed character stands for. Null for a command that names no sign.</summary>
    public static (Atom Atom, char Character)? Find(string token) =>
        Signs.TryGetValue(token, out var sign) ? sign
        : token is [not '\\'] ? (Atom.Ordinary, token[0])
        : null;

    private static Dictionary<string, (Atom, char)> Read()
    {
        Dictionary<string, (Atom, char)> signs = new()
        {
            ["+"] = (Atom.Binary, '+'),
            ["-"] = (Atom.Binary, '−'),
            ["−"] = (Atom.Binary, '−'),
            ["*"] = (Atom.Binary, '∗'),
            ["·"] = (Atom.Binary, '⋅'),
            ["="] = (Atom.Relation, '='),
            [":"] = (Atom.Relation, ':'),
            [","] = (Atom.Punctuation, ','),
            [";"] = (Atom.Punctuation, ';'),
            ["!"] = (Atom.Close, '!'),
            ["?"] = (Atom.Close, '?'),
            ["|"] = (Atom.Ordinary, '∣'),
            [@"\imath"] = (Atom.Ordinary, 'ı'),
            [@"\jmath"] = (Atom.Ordinary, 'ȷ'),
        };
        foreach (var (atom, words) in Lists)
        {
            foreach (var word in Words(words))
            {
                signs[@"\" + word[..^1]] = (atom, word[^1]);
                if (word[^1] != '\\')
                    signs.TryAdd(word[^1..], (atom, word[^1]));
            }
        }
        return signs;
    }

    private static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static Dictionary<string, string> Choices(string text) =>
        Words(text).Select(word => word.Split('=')).ToDictionary(pair => @"\" + pair[0], pair => pair[1]);
}
