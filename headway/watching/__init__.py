"""`headway watch`: from the logger's folder to a verdict on its screen. It needs none of the server's packages.

folder    which files belong together, and when the logger has finished them
server    the REST API, over a network that comes and goes
news      what the engineer is told about runs
watcher   what is sent, and when
"""
