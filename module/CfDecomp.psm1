# The assemblies live in a load context of their own, so that another module's CsvHelper or Math.NET cannot clash with
# ours. A process keeps one context for each copy of the module: objects then keep their types across -Force and runspaces.
[string] $folder = [IO.Path]::Combine($PSScriptRoot, 'bin')
[string] $name = [string]::Intern("CfDecomp $folder")
if (-not [IO.File]::Exists("$folder/CfDecomp.Commands.dll")) {
    throw 'CfDecomp is not built. Run ./build.ps1 Build first.'
}

[Threading.Monitor]::Enter($name)
try {
    [Runtime.Loader.AssemblyLoadContext] $context = [Runtime.Loader.AssemblyLoadContext]::All.Where({ $_.Name -eq $name })[0]
    if (-not $context) {
        $context = [Runtime.Loader.AssemblyLoadContext]::new($name)
        foreach ($file in [IO.Directory]::GetFiles($folder, '*.dll')) { $null = $context.LoadFromAssemblyPath($file) }
    }
}
finally {
    [Threading.Monitor]::Exit($name)
}

# The engine has no cmdlets; importing it lets scripts name its types, as in [CfDecomp.CfData].
Import-Module -Assembly $context.LoadFromAssemblyName('CfDecomp'), $context.LoadFromAssemblyName('CfDecomp.Commands')
