function Get-Total {
    42
}
