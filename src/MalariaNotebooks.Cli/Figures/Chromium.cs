using PuppeteerSharp;

namespace MalariaNotebooks.Cli.Figures;

/// <summary>
/// Finds a Chromium, Chrome or Edge that is already installed, and starts it unseen and without a network.
/// </summary>
internal static class Chromium
{
    public const string Setting = "MALARIA_CHROMIUM";

    private static readonly string[] Arguments =
    [
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        "--no-proxy-server",
        // 3D charts need WebGL, which has to be drawn in software where there is no graphics card.
        "--disable-gpu",
        "--enable-unsafe-swiftshader",
    ];

    private static readonly string[] MacApplications = ["Google Chrome", "Chromium", "Microsoft Edge", "Brave Browser"];
    private static readonly string[] MacFolders =
    [
        "/Applications",
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), "Applications"),
    ];
    private static readonly string[] WindowsFolders = ["ProgramFiles", "ProgramFiles(x86)", "LocalAppData"];
    private static readonly string[] WindowsPrograms =
    [
        @"Google\Chrome\Application\chrome.exe",
        @"Microsoft\Edge\Application\msedge.exe",
        @"Chromium\Application\chrome.exe",
        @"BraveSoftware\Brave-Browser\Application\brave.exe",
    ];

    public static string? Find() =>
        // Windows keeps the quotes of `set NAME="path"` in the value.
        Environment.GetEnvironmentVariable(Setting)?.Trim('"')
            is { Length: > 0 } chosen
            ? File.Exists(chosen)
                ? chosen
                : null
            : ExternalProgram.Find(
                "chromium",
                "chromium-browser",
                "google-chrome",
                "chrome",
                "microsoft-edge",
                "msedge"
            ) ?? UsualPlaces().FirstOrDefault(path => Path.IsPathRooted(path) && File.Exists(path));

    public static Task<IBrowser> LaunchAsync(string executable) =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = executable,
                Headless = true,
                // Chromium refuses to start as root with its sandbox on.
                Args =
                    OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess
                        ? [.. Arguments, "--no-sandbox"]
                        : Arguments,
            }
        );

    private static IEnumerable<string> UsualPlaces() =>
        [
            .. from name in MacApplications from root in MacFolders select $"{root}/{name}.app/Contents/MacOS/{name}",
            .. from root in WindowsFolders
            from program in WindowsPrograms
            select Path.Combine(Environment.GetEnvironmentVariable(root) ?? "", program),
        ];
}
