namespace MalariaNotebooks.Interactive;

/// <summary>Commands of LaTeX and its usual packages that can be said in others.</summary>
internal static class StandardMacros
{
    public const string Source = """
        \def\global{} \def\long{} \def\relax{} \def\nobreak{} \def\newline{\\}
        \def\begingroup{} \def\endgroup{} \def\hfill{} \def\({$} \def\){$}
        \def\href#1#2{{#2}} \def\url{\texttt} \def\verb|#1|{\texttt{#1}} \def\textsc{\textrm}
        \def\red{\textcolor{red}} \def\blue{\textcolor{blue}} \def\green{\textcolor{green}}
        \def\orange{\textcolor{orange}} \def\purple{\textcolor{purple}} \def\gray{\textcolor{gray}}

        \def\bra#1{\langle{#1}|} \def\ket#1{|{#1}\rangle} \def\braket#1{\langle{#1}\rangle}
        \def\Bra#1{\left\langle#1\right|} \def\Ket#1{\left|#1\right\rangle} \def\Braket#1{\left\langle#1\right\rangle}
        \def\set#1{\{\,#1\,\}} \def\Set#1{\left\{\:#1\:\right\}} \def\pod#1{\quad(#1)}

        \def\Bbb{\mathbb} \def\bold{\mathbf} \def\frak{\mathfrak} \def\hbox{\text} \def\textmd{\textrm}
        \def\operatornamewithlimits{\operatorname*}
        \def\llap{\mathllap} \def\rlap{\mathrlap} \def\clap{\mathclap}

        \def\medspace{\:} \def\thickspace{\;} \def\negthinspace{\!} \def\negmedspace{\mkern-4mu}
        \def\negthickspace{\mkern-5mu} \def\space{\ } \def\nobreakspace{~} \def\enskip{\enspace}

        \def\reals{\R} \def\Reals{\R} \def\natnums{\N} \def\Complex{\mathbb{C}} \def\cnums{\mathbb{C}}
        \def\Bbbk{\mathit{k}} \def\infin{\infty} \def\empty{\emptyset} \def\exist{\exists} \def\isin{\in}
        \def\plusmn{\pm} \def\sdot{\cdot} \def\bull{\bullet} \def\lang{\langle} \def\rang{\rangle}
        \def\rarr{\to} \def\larr{\gets} \def\harr{\leftrightarrow} \def\uarr{\uparrow} \def\darr{\downarrow}
        \def\Rarr{\Rightarrow} \def\Larr{\Leftarrow} \def\Harr{\Leftrightarrow} \def\sub{\subset} \def\sube{\subseteq}
        \def\rArr{\Rightarrow} \def\lArr{\Leftarrow} \def\hArr{\Leftrightarrow} \def\lrarr{\leftrightarrow}
        \def\real{\Re} \def\image{\Im} \def\supe{\supseteq} \def\And{\mathbin{\&}} \def\ratio{\vcentcolon}
        \def\nleqslant{\not\leqslant} \def\ngeqslant{\not\geqslant} \def\nleqq{\not\leqq} \def\ngeqq{\not\geqq}
        \def\notni{\not\ni} \def\coloneq{\coloneqq} \def\colonequals{\coloneqq} \def\dblcolon{\mathrel{::}}
        \def\vcentcolon{\mathrel{:}} \def\dotsi{\cdots} \def\mathellipsis{\ldots} \def\ldotp{.}
        \def\llbracket{\mathopen{[\![}} \def\rrbracket{\mathclose{]\!]}} \def\bigcirc{\mathbin{◯}}
        \def\dddot#1{\overset{...}{#1}} \def\widecheck{\check} \def\underbar{\underline}
        \def\LaTeX{\text{LaTeX}} \def\TeX{\text{TeX}} \def\KaTeX{\text{KaTeX}}

        \def\Alpha{\mathrm{A}} \def\Beta{\mathrm{B}} \def\Epsilon{\mathrm{E}} \def\Zeta{\mathrm{Z}}
        \def\Eta{\mathrm{H}} \def\Iota{\mathrm{I}} \def\Kappa{\mathrm{K}} \def\Mu{\mathrm{M}} \def\Nu{\mathrm{N}}
        \def\Omicron{\mathrm{O}} \def\Rho{\mathrm{P}} \def\Tau{\mathrm{T}} \def\Chi{\mathrm{X}}
        \def\varGamma{\mathit{\Gamma}} \def\varDelta{\mathit{\Delta}} \def\varTheta{\mathit{\Theta}}
        \def\varLambda{\mathit{\Lambda}} \def\varXi{\mathit{\Xi}} \def\varPi{\mathit{\Pi}}
        \def\varSigma{\mathit{\Sigma}} \def\varUpsilon{\mathit{\Upsilon}} \def\varPhi{\mathit{\Phi}}
        \def\varPsi{\mathit{\Psi}} \def\varOmega{\mathit{\Omega}}

        \DeclareMathOperator*\plim{plim} \DeclareMathOperator*\injlim{inj\,lim} \DeclareMathOperator*\projlim{proj\,lim}
        \def\varlimsup{\mathop{\overline{\mathrm{lim}}}} \def\varliminf{\mathop{\underline{\mathrm{lim}}}}

        \def\textdegree{\degree} \def\textendash{–} \def\textemdash{—} \def\textellipsis{…} \def\textdollar{\$}
        \def\textunderscore{\_} \def\textless{<} \def\textgreater{>} \def\textbar{|} \def\textbraceleft{\{}
        \def\textbraceright{\}} \def\textsterling{£} \def\textdagger{†} \def\copyright{©} \def\textregistered{®}
        \def\lq{‘} \def\rq{’} \def\textquoteleft{‘} \def\textquoteright{’} \def\textquotedblleft{“}
        \def\textquotedblright{”} \def\ss{ß} \def\o{ø} \def\ae{æ} \def\oe{œ} \def\v{\check}
        \def\'#1{\acute{#1}} \def\`#1{\grave{#1}} \def\^#1{\hat{#1}} \def\~#1{\tilde{#1}} \def\"#1{\ddot{#1}}

        \def\xlongequal#1{\overset{#1}{=}} \def\xmapsto#1{\overset{#1}{\longmapsto}}
        \newcommand\xRightarrow[2][]{\underset{#1}{\overset{#2}{\Longrightarrow}}}
        \newcommand\xLeftarrow[2][]{\underset{#1}{\overset{#2}{\Longleftarrow}}}
        \newcommand\xLeftrightarrow[2][]{\underset{#1}{\overset{#2}{\Longleftrightarrow}}}
        \newcommand\xleftrightarrow[2][]{\underset{#1}{\overset{#2}{\longleftrightarrow}}}
        \newcommand\xrightleftharpoons[2][]{\underset{#1}{\overset{#2}{\rightleftharpoons}}}
        \newcommand\xrightleftarrows[2][]{\underset{#1}{\overset{#2}{\rightleftarrows}}}
        \newcommand\xleftrightharpoons[2][]{\underset{#1}{\overset{#2}{\leftrightharpoons}}}
        \newcommand\xhookrightarrow[2][]{\underset{#1}{\overset{#2}{\hookrightarrow}}}
        \def\xtofrom{\xrightleftarrows}

        \def\bcancel{\cancel} \def\xcancel{\cancel} \def\sout{\cancel} \def\vcenter#1{{#1}}
        \def\colorbox#1#2{\textcolor{#1}{\boxed{\textcolor{currentColor}{\text{#2}}}}}
        \def\fcolorbox#1#2#3{\colorbox{#1}{#3}}
        """;
}
